package fas.dsp;

/** A value that moves to its target in a straight line, and arrives exactly. */
public final class Ramp {
  private double value;
  private double target;
  private double step;
  private int remaining;

  public Ramp(double value) {
    this.value = value;
    this.target = value;
  }

  /** Sets out from the present value, to arrive after {@code samples} calls; at once if 0. */
  public void glideTo(double target, int samples) {
    this.target = target;
    if (samples <= 0 || target == value) {
      value = target;
      remaining = 0;
    } else {
      step = (target - value) / samples;
      remaining = samples;
    }
  }

  /** Moves on by one sample, and returns the new value. */
  public double next() {
    if (remaining > 0) {
      remaining--;
      value = target - step * remaining;
    }
    return value;
  }

  public double value() {
    return value;
  }

  public double target() {
    return target;
  }

  public boolean isMoving() {
    return remaining > 0;
  }
}
