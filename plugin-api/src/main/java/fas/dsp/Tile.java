package fas.dsp;

import static fas.dsp.Lanes.all;
import static fas.dsp.Lanes.load;
import static jdk.incubator.vector.VectorOperators.ADD;

import fas.api.Block;
import fas.api.Column;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * A few neighbouring lit rows for a few samples: as much of a {@link LaneBank}'s work as stays in
 * the fastest cache. [audio]
 *
 * <p>Signals pass from kernel to kernel in <i>planes</i> of {@link #data}. Sample {@code n} of the
 * column's entry {@code first() + k} is at {@code plane(p) + n * width() + k}. The last tile may
 * reach past the column's count. What is mixed from there is not heard, but must be finite.
 */
public final class Tile {
  /** How many planes there are. */
  public static final int PLANES = 13;

  private static final int PLANE_FLOATS = 2048;
  private static final int MAX_SAMPLES = 64;

  /** Planes that lay a whole number of pages apart would compete for the same cache sets. */
  private static final int PLANE_STRIDE = PLANE_FLOATS + 80;

  private static final int LEFT_SUMS = PLANES * PLANE_STRIDE;
  private static final int RIGHT_SUMS = LEFT_SUMS + PLANE_STRIDE;

  private float[] data = {};
  private int first;
  private int width;
  private int from;
  private int samples;
  private int elapsed;
  private float rampStep;
  private boolean leads;

  Tile() {}

  /** Where a plane starts in {@link #data}. */
  public static int plane(int number) {
    return number * PLANE_STRIDE;
  }

  /** The planes. They hold leftovers in a tile that {@link #leads}, else what the last one left. */
  public float[] data() {
    return data;
  }

  /** The column's entry for the first row. */
  public int first() {
    return first;
  }

  /** The entry after the last. */
  public int end() {
    return first + width;
  }

  /** How many rows lie side by side: a power of two, and at least one vector. */
  public int width() {
    return width;
  }

  public int samples() {
    return samples;
  }

  /** How many floats of a plane are in use. */
  public int size() {
    return samples * width;
  }

  /** The first sample's index in the block, and so in a source's signal. */
  public int from() {
    return from;
  }

  /** How many samples of this note time came before the first. */
  public int elapsed() {
    return elapsed;
  }

  /** Whether this is the first tile for its samples. The rest follow it in order of rows. */
  public boolean leads() {
    return leads;
  }

  /** The column's entry that an index within a plane belongs to. */
  public int entryAt(int index) {
    return first + (index & (width - 1));
  }

  /** The sample that an index within a plane belongs to. */
  public int sampleAt(int index) {
    return index >> Integer.numberOfTrailingZeros(width);
  }

  /** The ramp's position at a sample of the tile. It is the same however blocks are cut. */
  public float ramp(int sample) {
    float position = (elapsed + sample) * rampStep;
    return position < 1 ? position : 1;
  }

  /** Starts on the samples from index {@code at}, and returns how many it takes. */
  int open(Block block, int at, int widest, float noteRampStep) {
    data = block.scratch();
    from = at;
    samples = Math.min(block.to() - at, Math.min(MAX_SAMPLES, PLANE_FLOATS / widest));
    elapsed = block.elapsed() + at - block.from();
    rampStep = noteRampStep;
    Arrays.fill(data, LEFT_SUMS, LEFT_SUMS + samples * Lanes.COUNT, 0);
    Arrays.fill(data, RIGHT_SUMS, RIGHT_SUMS + samples * Lanes.COUNT, 0);
    return samples;
  }

  void cover(int first, int width, boolean leads) {
    this.first = first;
    this.width = width;
    this.leads = leads;
  }

  /** Adds two planes, at the rows' amplitudes, to a vector of running sums for each sample. */
  void mix(Column column, Block block, int left, int right) {
    float step = block.rampStep();
    float ramp = block.ramp() + (from - block.from()) * step;
    for (int k = 0; k < width; k += Lanes.COUNT) {
      mix(left + k, column.leftFrom(), column.leftTo(), first + k, ramp, step, LEFT_SUMS);
      mix(right + k, column.rightFrom(), column.rightTo(), first + k, ramp, step, RIGHT_SUMS);
    }
  }

  private void mix(int sound, float[] start, float[] end, int i, float ramp, float step, int sums) {
    float[] data = this.data;
    FloatVector rise = load(end, i).sub(load(start, i));
    FloatVector level = rise.fma(all(ramp), load(start, i));
    FloatVector slope = rise.mul(step);
    for (int n = 0; n < samples; n++) {
      int at = sums + n * Lanes.COUNT;
      load(data, sound + n * width).fma(level, load(data, at)).intoArray(data, at);
      level = level.add(slope);
    }
  }

  /** Adds across the lanes, which is slow, and so is done once for all rows. */
  void close(Block block) {
    float[] left = block.left();
    float[] right = block.right();
    for (int n = 0; n < samples; n++) {
      left[from + n] += load(data, LEFT_SUMS + n * Lanes.COUNT).reduceLanes(ADD);
      right[from + n] += load(data, RIGHT_SUMS + n * Lanes.COUNT).reduceLanes(ADD);
    }
  }
}
