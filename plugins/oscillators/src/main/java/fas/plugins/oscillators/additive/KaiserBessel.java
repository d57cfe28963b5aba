package fas.plugins.oscillators.additive;

/** Kaiser's window as a shape in the spectrum, and the window in time that goes with it. */
final class KaiserBessel {
  /** The width of the shape, in bins. It leaves errors near 10<sup>-7</sup>, as floats do. */
  static final int BINS = 9;

  /** Makes the window in time end where it would wrap round into the half that is kept. */
  private static final double BETA = 0.75 * Math.PI * BINS;

  private static final double PEAK = bessel(0, BETA * BETA / 4);

  private KaiserBessel() {}

  /** The height of the shape at a distance from its centre, in bins. */
  static double height(double bins) {
    return 2 * Math.abs(bins) < BINS ? bessel(0, argument(bins)) / PEAK : 0;
  }

  /** The derivative of {@link #height}. */
  static double slope(double bins) {
    double chain = -2 * BETA * BETA * bins / (BINS * BINS);
    return 2 * Math.abs(bins) < BINS ? chain * bessel(1, argument(bins)) / PEAK : 0;
  }

  /** The window at a distance from its centre, in transform lengths, up to 3/4. */
  static double window(double time) {
    double root = Math.sqrt(BETA * BETA - Math.pow(Math.PI * BINS * time, 2));
    return BINS * Math.sinh(root) / root / PEAK;
  }

  private static double argument(double bins) {
    return BETA * BETA * (0.25 - bins * bins / (BINS * BINS));
  }

  /** The sum of x^k / (k! (k + order)!). Order 0 is I0(2 sqrt x), and order 1 its derivative. */
  private static double bessel(int order, double x) {
    double sum = 0;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      sum += term;
      term *= x / (k * (k + order));
    }
    return sum;
  }
}
