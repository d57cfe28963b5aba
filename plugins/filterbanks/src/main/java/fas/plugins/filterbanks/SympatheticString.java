package fas.plugins.filterbanks;

import fas.api.Block;
import fas.api.Signal;
import fas.dsp.Tails;

/**
 * Lazzarini's streson, in stereo: a delay loop with a two-sample average that dulls the harmonics,
 * and an all-pass that makes up the fraction of a sample.
 */
final class SympatheticString {
  /**
   * Where {@link #play} leaves the left side in the scratch memory. The samples that are due out of
   * the delay lie just before, so that the loop reads in a straight line.
   */
  static final int LEFT = 2 * TimeLanes.ROW;

  /** As {@link #LEFT}, for the right side. */
  static final int RIGHT = 4 * TimeLanes.ROW;

  /** At 1 the all-pass's pole would be on the circle, and rounding errors would never die away. */
  private static final double HIGHEST_POLE = 0.9999;

  /** A tail settles on this, far below {@link Tails#isSpent}, and so never becomes subnormal. */
  private static final float FLOOR = 1e-25f;

  private final Side left;
  private final Side right;
  private final int length;
  private final float pole;
  private int oldest;

  /** A string whose period, in samples, is at least 1.5. */
  SympatheticString(double period) {
    length = (int) (period - 0.5);
    double rest = period - 0.5 - length;
    pole = (float) Math.min((1 - rest) / (1 + rest), HIGHEST_POLE);
    left = new Side(LEFT);
    right = new Side(RIGHT);
  }

  /** Rings with a block of the source, into the block's scratch memory. */
  void play(Signal source, float feedback, Block block) {
    int samples = block.to() - block.from();
    int due = Math.min(length, samples);
    left.recall(block.scratch(), due);
    right.recall(block.scratch(), due);
    ring(source.left(), source.right(), block.from(), block.scratch(), samples, due, feedback);
    left.remember(block.scratch(), due, samples);
    right.remember(block.scratch(), due, samples);
    oldest += oldest + due < length ? due : due - length;
  }

  /** Both sides share a loop, so that each runs while the other waits for its last output. */
  private void ring(
      float[] leftIn,
      float[] rightIn,
      int from,
      float[] work,
      int samples,
      int due,
      float feedback) {
    float c = pole;
    float leftEntry = left.entry;
    float rightEntry = right.entry;
    float leftMean = left.mean;
    float rightMean = right.mean;
    float leftOut = left.output;
    float rightOut = right.output;
    float half = feedback / 2;
    for (int n = 0; n < samples; n++) {
      float leftNew = Math.fma(half, work[LEFT + n - due], Math.fma(0.5f, leftIn[from + n], FLOOR));
      float rightNew =
          Math.fma(half, work[RIGHT + n - due], Math.fma(0.5f, rightIn[from + n], FLOOR));
      float leftNext = leftNew + leftEntry;
      float rightNext = rightNew + rightEntry;
      leftOut = Math.fma(-c, leftOut, Math.fma(c, leftNext, leftMean));
      rightOut = Math.fma(-c, rightOut, Math.fma(c, rightNext, rightMean));
      work[LEFT + n] = leftOut;
      work[RIGHT + n] = rightOut;
      leftEntry = leftNew;
      rightEntry = rightNew;
      leftMean = leftNext;
      rightMean = rightNext;
    }
    left.keep(leftEntry, leftMean, leftOut);
    right.keep(rightEntry, rightMean, rightOut);
  }

  private final class Side {
    private final float[] delay = new float[length];
    private final int at;

    /** Half of what last entered the average. */
    float entry;

    float mean;
    float output;

    Side(int at) {
      this.at = at;
    }

    void recall(float[] work, int due) {
      int first = Math.min(due, length - oldest);
      System.arraycopy(delay, oldest, work, at - due, first);
      System.arraycopy(delay, 0, work, at - due + first, due - first);
    }

    /** Puts the newest outputs where the recalled ones were. */
    void remember(float[] work, int due, int samples) {
      int first = Math.min(due, length - oldest);
      System.arraycopy(work, at + samples - due, delay, oldest, first);
      System.arraycopy(work, at + samples - due + first, delay, 0, due - first);
    }

    void keep(float entry, float mean, float output) {
      this.entry = entry;
      this.mean = mean;
      this.output = output;
    }
  }
}
