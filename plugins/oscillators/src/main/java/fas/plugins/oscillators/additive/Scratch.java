package fas.plugins.oscillators.additive;

/** Where the steps of a transform keep their work in a block's scratch memory. */
final class Scratch {
  /** The most points that a transform may have. */
  static final int LARGEST_SIZE = 2048;

  /** The room for one real or imaginary half of a spectrum, rounded up generously. */
  static final int BINS = LARGEST_SIZE + 2 * Lobes.SPAN;

  static final int LEFT_REAL = 0;
  static final int LEFT_IMAGINARY = BINS;
  static final int RIGHT_REAL = 2 * BINS;
  static final int RIGHT_IMAGINARY = 3 * BINS;

  /** From here on, each step may use what it likes. */
  static final int FREE = 4 * BINS;

  private Scratch() {}
}
