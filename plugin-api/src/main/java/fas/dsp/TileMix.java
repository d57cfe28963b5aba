package fas.dsp;

import static fas.dsp.Lanes.all;
import static fas.dsp.Lanes.load;
import static jdk.incubator.vector.VectorOperators.ADD;

import fas.api.Block;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Mixes tiles into one side of a block, at their rows' amplitudes. Adding across lanes is slow, so
 * each sample keeps a vector of sums, which is added up once for all the rows.
 */
final class TileMix {
  final Kernel add = this::add;
  final Kernel finish = this::finish;

  private final int sound;
  private final int sums;
  private float[] start = {};
  private float[] end = {};
  private float[] mix = {};
  private float ramp;
  private float rampStep;

  TileMix(int soundPlane, int sumsPlane) {
    sound = soundPlane;
    sums = sumsPlane;
  }

  /** Starts on the tile's samples, with the amplitudes' two ends and the side to add to. */
  void open(Tile tile, Block block, float[] start, float[] end, float[] mix) {
    this.start = start;
    this.end = end;
    this.mix = mix;
    rampStep = block.rampStep();
    ramp = block.ramp() + (tile.from() - block.from()) * rampStep;
    Arrays.fill(tile.data(), sums, sums + tile.samples() * Lanes.COUNT, 0);
  }

  private void add(Tile tile, int from, int to) {
    float[] data = tile.data();
    int width = tile.width();
    for (int lane = 0; lane < width; lane += Lanes.COUNT) {
      FloatVector origin = load(start, tile.first() + lane);
      FloatVector rise = load(end, tile.first() + lane).sub(origin);
      FloatVector level = rise.fma(all(ramp), origin);
      FloatVector slope = rise.mul(rampStep);
      for (int i = from + lane, at = sums; i < to; i += width, at += Lanes.COUNT) {
        load(data, sound + i).fma(level, load(data, at)).intoArray(data, at);
        level = level.add(slope);
      }
    }
  }

  private void finish(Tile tile, int from, int to) {
    for (int n = tile.sampleAt(from); n < tile.sampleAt(to); n++) {
      mix[tile.from() + n] += load(tile.data(), sums + n * Lanes.COUNT).reduceLanes(ADD);
    }
  }
}
