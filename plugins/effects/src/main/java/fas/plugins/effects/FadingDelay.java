package fas.plugins.effects;

import fas.dsp.DelayLine;

/** A delay line whose length changes by a cross-fade, with no click and no bend in pitch. */
final class FadingDelay {
  private final DelayLine line;
  private final int fadeSamples;
  private int delay = 1;
  private int former = 1;
  private int wanted = 1;
  private int fading;

  FadingDelay(DelayLine line, int fadeSamples) {
    this.line = line;
    this.fadeSamples = fadeSamples;
  }

  /** Asks for a delay of 1 or more. A fade that has begun ends first; only the latest counts. */
  void request(int samples, boolean fade) {
    wanted = samples;
    if (!fade) {
      delay = samples;
    }
  }

  /** Call once for each {@link #write}. */
  float read() {
    if (fading == 0) {
      if (wanted == delay) {
        return line.read(delay);
      }
      former = delay;
      delay = wanted;
      fading = fadeSamples;
    }
    fading--;
    float present = line.read(delay);
    return present + (line.read(former) - present) * fading / fadeSamples;
  }

  void write(float sample) {
    line.write(sample);
  }
}
