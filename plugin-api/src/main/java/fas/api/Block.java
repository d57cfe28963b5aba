package fas.api;

/**
 * A stretch of samples to render: indices {@link #from} up to, but not including, {@link #to}. It
 * may be a single sample, and is on loan for one call. [audio]
 */
public interface Block {
  /** No index reaches this. */
  int MAX_SAMPLES = 1024;

  /** The length of {@link #scratch}. */
  int SCRATCH_FLOATS = 32 * MAX_SAMPLES;

  /** The left mix, to add to. Leave it alone outside the block. */
  float[] left();

  /** The right mix, to add to. Leave it alone outside the block. */
  float[] right();

  int from();

  int to();

  /** How many samples of this note time came before {@link #from}. */
  int elapsed();

  /** The ramp's position at {@link #from}, 0 to 1. */
  float ramp();

  /**
   * What the ramp gains with each sample, throughout the block: blocks are cut where it reaches 1.
   * An amplitude at index {@code i} is {@code start + (end - start) * (ramp() + (i - from()) *
   * rampStep())}.
   */
  float rampStep();

  /** Which of the generator's {@link Generator#parts} to render, from 0. */
  int part();

  /** Working memory for this call alone. It holds leftovers. */
  float[] scratch();
}
