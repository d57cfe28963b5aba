package fas.dsp;

/** A mono low-pass with resonance, modelled on an analogue one. It may be retuned at any sample. */
public interface Ladder {
  /** The highest cutoff, as a fraction of the sample rate. */
  double HIGHEST_CUTOFF = 0.375;

  /**
   * Tunes the filter. Values out of range are clamped, short of oscillation.
   *
   * @param cutoff a fraction of the sample rate, 0 to {@link #HIGHEST_CUTOFF}
   * @param resonance 0 to 1
   */
  void tune(double cutoff, double resonance);

  /** Filters one sample. */
  double next(double input);
}
