package fas.plugins.monosynth;

import fas.dsp.Ramp;
import fas.dsp.Svf;

/** A resonant two-pole low-pass whose settings glide. */
final class LowPass {
  private static final double GLIDE_SECONDS = 0.005;
  private static final double HIGHEST_Q = 20;

  private final int rate;
  private final Svf filter = new Svf();
  private final Ramp logCutoff = new Ramp(0);
  private final Ramp damping = new Ramp(0);
  private boolean tuned;

  LowPass(int rate) {
    this.rate = rate;
  }

  /** Resonance 0 is a Butterworth response. The same values may be given again at any time. */
  void aim(double cutoffHz, double resonance) {
    glide(logCutoff, Math.log(Math.clamp(cutoffHz, 10, 0.48 * rate)));
    glide(damping, Math.sqrt(2) / Math.pow(HIGHEST_Q * Math.sqrt(2), Math.clamp(resonance, 0, 1)));
  }

  double next(double input) {
    if (!tuned || logCutoff.isMoving() || damping.isMoving()) {
      filter.tune(Svf.warp(Math.exp(logCutoff.next()), rate), damping.next());
      tuned = true;
    }
    filter.feed(input);
    return filter.low();
  }

  private void glide(Ramp ramp, double target) {
    if (target != ramp.target()) {
      ramp.glideTo(target, tuned ? (int) (GLIDE_SECONDS * rate) : 0);
    }
  }
}
