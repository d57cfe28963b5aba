package fas.plugins.monosynth;

import fas.dsp.Ramp;

/** Attack, decay, sustain and release, each a straight line from wherever the last left off. */
final class Envelope {
  private final Ramp level = new Ramp(0);
  private boolean decayIsDue;
  private int decaySamples;
  private double sustain;

  void open(int attackSamples, int decaySamples, double sustain) {
    this.decaySamples = decaySamples;
    this.sustain = sustain;
    level.glideTo(1, attackSamples);
    decayIsDue = true;
  }

  void release(int samples) {
    level.glideTo(0, samples);
    decayIsDue = false;
  }

  boolean isSilent() {
    return level.value() == 0 && !level.isMoving();
  }

  double next() {
    if (decayIsDue && !level.isMoving()) {
      level.glideTo(sustain, decaySamples);
      decayIsDue = false;
    }
    return level.next();
  }
}
