package fas.plugins.oscillators.mix;

import fas.api.Block;
import fas.api.Column;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums rows one after another, each at its ramped amplitudes, in a block's scratch memory. A row's
 * samples are first written to the start of that memory. Lanes run across time, and what they make
 * past the end of the block is dropped.
 */
public final class RowMix {
  private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;

  /** The extra line of cache keeps the strips from looking like one address to the processor. */
  private static final int STRIP = Block.MAX_SAMPLES + 16;

  private static final int RAMP = STRIP;
  private static final int LEFT = 2 * STRIP;
  private static final int RIGHT = 3 * STRIP;

  private RowMix() {}

  /** Starts from silence. */
  public static void begin(Block block) {
    float[] scratch = block.scratch();
    int samples = block.to() - block.from();
    for (int strip = 0; strip <= RIGHT; strip += STRIP) {
      Arrays.fill(scratch, strip, strip + samples + LANES.length(), 0);
    }
    for (int i = 0; i < samples; i++) {
      scratch[RAMP + i] = block.ramp() + i * block.rampStep();
    }
  }

  /** Adds the samples of one entry of the column, times {@code gain}. */
  public static void add(Block block, Column column, int entry, float gain) {
    float left = gain * column.leftFrom()[entry];
    float right = gain * column.rightFrom()[entry];
    add(
        block.scratch(),
        block.to() - block.from(),
        left,
        gain * column.leftTo()[entry] - left,
        right,
        gain * column.rightTo()[entry] - right);
  }

  /** Adds the sum to these arrays, at the block's indices. */
  public static void end(Block block, float[] left, float[] right) {
    float[] scratch = block.scratch();
    int from = block.from();
    for (int i = 0; i < block.to() - from; i++) {
      left[from + i] += scratch[LEFT + i];
      right[from + i] += scratch[RIGHT + i];
    }
  }

  private static void add(
      float[] scratch, int samples, float left, float leftChange, float right, float rightChange) {
    for (int i = 0; i < samples; i += LANES.length()) {
      FloatVector wave = FloatVector.fromArray(LANES, scratch, i);
      FloatVector ramp = FloatVector.fromArray(LANES, scratch, RAMP + i);
      FloatVector leftSum = FloatVector.fromArray(LANES, scratch, LEFT + i);
      FloatVector rightSum = FloatVector.fromArray(LANES, scratch, RIGHT + i);
      wave.fma(ramp.mul(leftChange).add(left), leftSum).intoArray(scratch, LEFT + i);
      wave.fma(ramp.mul(rightChange).add(right), rightSum).intoArray(scratch, RIGHT + i);
    }
  }
}
