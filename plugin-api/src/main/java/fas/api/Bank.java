package fas.api;

/** The rows of the canvas and their pitches. Row 0 is the lowest. */
public record Bank(int height, double octaves, double baseHz) {
  /** The pitch of a row. The formula holds outside the bank too. */
  public double hertz(int row) {
    return baseHz * Math.pow(2, row * octaves / height);
  }

  /** The distance between a row's two neighbours. */
  public double bandwidthHz(int row) {
    return hertz(row + 1) - hertz(row - 1);
  }

  /** The row of the bank whose pitch is nearest {@code hertz}. */
  public int nearestRow(double hertz) {
    double row = Math.log(hertz / baseHz) / Math.log(2) * height / octaves;
    return Math.clamp(Math.round(row), 0, height - 1);
  }
}
