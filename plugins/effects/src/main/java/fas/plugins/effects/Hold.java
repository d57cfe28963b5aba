package fas.plugins.effects;

/** Sample and hold. The length may be fractional, and does not drift. */
final class Hold {
  private double untilNext = 1;
  private double held;

  /** A length of 1 passes the signal. A new length counts from the next sample taken. */
  double next(double input, double length) {
    if (length <= 1) {
      untilNext = 0;
    }
    if (untilNext < 1) {
      held = input;
      untilNext += length;
    }
    untilNext--;
    return held;
  }
}
