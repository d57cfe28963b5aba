package fas.dsp;

import static jdk.incubator.vector.VectorOperators.NE;

import jdk.incubator.vector.FloatVector;

/** A setting of each lit row, that moves in a straight line as the amplitudes do. [audio] */
public final class RowRamp {
  private final float[] from;
  private final float[] to;

  /** [control] A ramp whose entries are packed by {@code state}. */
  public RowRamp(RowState state) {
    from = state.floats();
    to = state.floats();
  }

  /** Sends entry {@code i} towards a value, or puts it there at once. Call it each note time. */
  public void aim(int i, float value, boolean atOnce) {
    from[i] = atOnce ? value : to[i];
    to[i] = value;
  }

  /** Whether any of a tile's rows changes in the course of it. */
  public boolean moves(Tile tile) {
    if (tile.ramp(0) < 1) {
      for (int i = tile.first(); i < tile.end(); i += Lanes.COUNT) {
        if (Lanes.load(from, i).compare(NE, Lanes.load(to, i)).anyTrue()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A vector of entries from {@code i}, at a position of the ramp. It is exact at the target. */
  public FloatVector at(int i, float ramp) {
    FloatVector target = Lanes.load(to, i);
    return Lanes.load(from, i).sub(target).fma(Lanes.all(1 - ramp), target);
  }
}
