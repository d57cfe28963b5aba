package fas.plugins.physical;

import fas.dsp.Lanes;
import fas.dsp.Noise;

/**
 * Karplus and Strong's string: a ring of noise that is averaged each time round, tuned by Jaffe and
 * Smith's all-pass. As in FAS, the average takes in the last output rather than the last input, so
 * high notes die quickly, and any offset in the pluck stays.
 *
 * <p>Every string reads and writes at a place of its own, and few processors can scatter a vector
 * quickly. So the loop is scalar, and only the mixing runs across rows.
 */
final class PluckedString {
  /** A ring of a second is plain noise already. */
  private static final double LOWEST_HZ = 1;

  private static final double LOWEST_FILTER_HZ = 20;

  /** A string that is this even has stopped, but for rounding errors. */
  private static final float STILL = 1e-6f;

  private final double hertz;
  private final int sampleRate;
  private final float[] ring;
  private final float[] lastPluck;
  private final float tuning;

  /** Slots a sample, in 32.32 fixed point like the position. */
  private final long step;

  private long position;
  private int random;
  private float blue;
  private float alpha;
  private boolean plucked;
  private boolean toPluck;
  private boolean still;
  private float lastRead;
  private float lastShare;
  private float last;
  private float beforeLast;

  /** A string of at most half the sample rate. */
  PluckedString(double hertz, int sampleRate, int seed) {
    this.hertz = hertz;
    this.sampleRate = sampleRate;
    double period = period(hertz, sampleRate);
    ring = new float[(int) period];
    lastPluck = new float[ring.length];
    tuning = allPass(period - ring.length);
    step = Math.round((ring.length + 0.5) / period * 0x1p32);
    random = seed;
  }

  static long bytes(double hertz, int sampleRate) {
    return 128 + 2 * Float.BYTES * (long) period(hertz, sampleRate);
  }

  private static double period(double hertz, int sampleRate) {
    return sampleRate / Math.max(hertz, LOWEST_HZ);
  }

  private static float allPass(double delay) {
    return (float) ((1 - delay) / (1 + delay));
  }

  /** Starts a note time. A string that came too late for its note is plucked now. */
  void aim(float blue, float alpha, boolean pluck) {
    this.blue = blue;
    this.alpha = alpha;
    toPluck = pluck || !plucked;
    still = !toPluck && (still || isEven());
  }

  private boolean isEven() {
    for (float value : ring) {
      if (Math.abs(value - last) > STILL) {
        return false;
      }
    }
    return true;
  }

  /** Writes samples to one lane of a tile. */
  void play(float[] out, int at, int samples) {
    if (toPluck) {
      pluck();
    }
    if (still) {
      float offset = Math.abs(last) > STILL ? last : 0;
      for (int n = 0; n < samples; n++) {
        out[at + n * Lanes.COUNT] = offset;
      }
    } else {
      vibrate(out, at, samples);
    }
  }

  /**
   * Fills the ring with noise that has been through Lazzarini's string resonator. That carries on
   * from the last pluck, and remembers no further back.
   */
  private void pluck() {
    double filterHz =
        Math.clamp(hertz * Math.abs(blue), LOWEST_FILTER_HZ, Model.highestHz(sampleRate));
    double period = sampleRate / filterHz - 0.5;
    int delay = Math.min((int) period, ring.length);
    float c = allPass(period - (int) period);
    float feedback = Model.fraction(alpha);
    float input = 0;
    float average = 0;
    float output = 0;
    for (int n = 0; n < ring.length; n++) {
      random = Noise.next(random);
      float echo = lastPluck[n >= delay ? n - delay : n - delay + ring.length];
      float nextInput = Noise.bipolar(random) + feedback * echo;
      float nextAverage = (nextInput + input) / 2;
      output = c * (nextAverage - output) + average;
      input = nextInput;
      average = nextAverage;
      ring[n] = lastPluck[n] = output;
    }
    position = 0;
    lastRead = lastShare = last = beforeLast = 0;
    plucked = true;
    toPluck = false;
  }

  /**
   * The all-pass hears {@code read + share * last}: the average, or by chance the ring as it is,
   * which stretches the decay. It is multiplied out, so that a sample waits on one operation only.
   */
  private void vibrate(float[] out, int at, int samples) {
    float[] ring = this.ring;
    long end = (long) ring.length << 32;
    int stretch = (int) (Model.fraction(blue) * 0x1p31);
    float c = tuning;
    long position = this.position;
    int random = this.random;
    float lastRead = this.lastRead;
    float lastShare = this.lastShare;
    float last = this.last;
    float beforeLast = this.beforeLast;
    for (int n = 0; n < samples; n++) {
      int slot = (int) (position >> 32);
      float here = ring[slot];
      float rise = ring[slot + 1 == ring.length ? 0 : slot + 1] - here;
      float share = 0.5f;
      if (stretch != 0) {
        random = Noise.next(random);
        share *= (stretch - 1 - (random >>> 1)) >>> 31;
      }
      float read = Math.fma(share, Math.fma(((int) position >>> 8) * 0x1p-24f, rise, -here), here);
      float known = Math.fma(lastShare, beforeLast, Math.fma(c, read, lastRead));
      beforeLast = last;
      last = Math.fma(Math.fma(c, share, -c), last, known);
      lastRead = read;
      lastShare = share;
      ring[slot] = last;
      out[at + n * Lanes.COUNT] = last;
      position += step;
      if (position >= end) {
        position -= end;
      }
    }
    this.position = position;
    this.random = random;
    this.lastRead = lastRead;
    this.lastShare = lastShare;
    this.last = last;
    this.beforeLast = beforeLast;
  }
}
