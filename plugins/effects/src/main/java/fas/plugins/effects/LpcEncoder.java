package fas.plugins.effects;

import fas.dsp.Biquad;
import java.util.Arrays;

/** Finds the spectrum, level and pitch of the last one and a half frames, and quantises them. */
final class LpcEncoder {
  private static final int[] BITS = {6, 5, 5, 4, 4, 3, 3, 3, 3, 2};
  private static final int PITCH_DECIMATION = 5;
  private static final double GAIN_CURVE = 0.1718;

  private final int frameSamples;
  private final int overlap;
  private final int shortestLag;
  private final int longestLag;
  private final Biquad highPass =
      new Biquad(0.94597831, -2 * 0.94597831, 0.94597831, -1.8890389823, 0.8948742499);
  private final Biquad pitchLowPass = new Biquad(0.04699658, 0, 0, -1.6696186545, 0.7166152306);
  private final Biquad firstEmphasis;
  private final Biquad secondEmphasis;
  private final double[] pitchSignal;
  private final double[] spectrumSignal;
  private final double[] window;
  private final double[] excerpt;
  private final double[] correlation;
  private final double[] predictor = new double[LpcFrame.ORDER + 1];

  LpcEncoder(int frameSamples, int rate) {
    this.frameSamples = frameSamples;
    overlap = frameSamples / 2;
    shortestLag = Math.round(rate / 1600f);
    longestLag = Math.round(rate / 200f);
    firstEmphasis = emphasis(rate / 3200.0);
    secondEmphasis = emphasis(rate / 3200.0);
    int length = frameSamples + overlap;
    pitchSignal = new double[length];
    spectrumSignal = new double[length];
    excerpt = new double[length];
    window = new double[length];
    Arrays.setAll(window, i -> 1.5863 * (0.54 - 0.46 * Math.cos(2 * Math.PI * i / (length - 1))));
    correlation = new double[Math.max(longestLag, LpcFrame.ORDER) + 1];
  }

  void take(int position, double sample) {
    double clean = highPass.next(sample);
    pitchSignal[overlap + position] = pitchLowPass.next(clean);
    spectrumSignal[overlap + position] = secondEmphasis.next(firstEmphasis.next(clean));
  }

  /** Call when a whole frame has been taken. */
  void encode(LpcFrame frame) {
    double first = period(0);
    double second = period(overlap);
    double mean = first > 0 && second > 0 ? (first + second) / 2 : first + second;
    frame.period = quantisedPeriod(mean);
    frame.voicedHalves[0] = first > 0 && frame.period > 0;
    frame.voicedHalves[1] = second > 0 && frame.period > 0;

    double gain = Math.sqrt(predict(frame.reflections));
    // The two lowest bits of the gain's code carry the voicing, and are heard as gain too.
    int code = Math.min(255, (int) (256 * Math.log(1 + GAIN_CURVE * gain)) + 2) & ~3;
    code += (first > 0 ? 1 : 0) + (second > 0 ? 2 : 0);
    frame.gain = (Math.exp(code / 256.0) - 1) / GAIN_CURVE;
    for (int j = 0; j < LpcFrame.ORDER; j++) {
      frame.reflections[j] = quantisedReflection(frame.reflections[j], j);
    }
    System.arraycopy(pitchSignal, frameSamples, pitchSignal, 0, overlap);
    System.arraycopy(spectrumSignal, frameSamples, spectrumSignal, 0, overlap);
  }

  /** The Levinson-Durbin recursion. Returns the energy that the prediction leaves. */
  private double predict(double[] reflections) {
    for (int i = 0; i < window.length; i++) {
      excerpt[i] = window[i] * spectrumSignal[i];
    }
    correlate(window.length, LpcFrame.ORDER);
    double residual = correlation[0];
    for (int order = 1; order <= LpcFrame.ORDER; order++) {
      double error = correlation[order];
      for (int j = 1; j < order; j++) {
        error += predictor[j] * correlation[order - j];
      }
      double reflection = residual > 0 ? Math.clamp(-error / residual, -1, 1) : 0;
      for (int low = 1, high = order - 1; low <= high; low++, high--) {
        double lower = predictor[low] + reflection * predictor[high];
        predictor[high] += reflection * predictor[low];
        predictor[low] = lower;
      }
      predictor[order] = reflection;
      reflections[order - 1] = reflection;
      residual *= 1 - reflection * reflection;
    }
    return residual;
  }

  /** The period of one frame of the pitch signal, in samples; 0 if it is not voiced. */
  private double period(int start) {
    int count = Math.ceilDiv(frameSamples, PITCH_DECIMATION);
    for (int i = 0; i < count; i++) {
      excerpt[i] = pitchSignal[start + i * PITCH_DECIMATION];
    }
    correlate(count, longestLag);
    int best = 0;
    double bestSum = 0;
    for (int lag = shortestLag + 1; lag < longestLag; lag++) {
      double sum = correlation[lag - 1] + correlation[lag] + correlation[lag + 1];
      if (sum > bestSum
          && correlation[lag] > Math.max(correlation[lag - 1], correlation[lag + 1])) {
        best = lag;
        bestSum = sum;
      }
    }
    if (best == 0 || correlation[best] <= correlation[0] * (correlation[0] > 0.002 ? 0.25 : 0.6)) {
      return 0;
    }
    double centre = best + (correlation[best + 1] - correlation[best - 1]) / bestSum;
    return centre > shortestLag && centre < longestLag + 1 ? PITCH_DECIMATION * centre : 0;
  }

  private void correlate(int count, int lastLag) {
    for (int lag = 0; lag <= lastLag; lag++) {
      double sum = 0;
      for (int i = lag; i < count; i++) {
        sum += excerpt[i] * excerpt[i - lag];
      }
      correlation[lag] = sum;
    }
  }

  private double quantisedPeriod(double period) {
    double shortest = PITCH_DECIMATION * shortestLag;
    double span = Math.log((double) longestLag / shortestLag);
    int code = Math.min(255, (int) (256 * Math.log(period / shortest) / span));
    return code > 0 ? shortest * Math.exp(span * code / 256) : 0;
  }

  /** The first two, which lie close to ±1, are coded by their arcsines. */
  private static double quantisedReflection(double reflection, int index) {
    int step = 1 << (8 - BITS[index]);
    double plain = index < 2 ? Math.asin(reflection) * 2 / Math.PI : reflection;
    int code = Math.clamp(Math.round(127 * plain + (plain < 0 ? 0.6 : 0.4) * step), -128, 127);
    double decoded = (code & -step) / 128.0;
    return index < 2 ? Math.sin(decoded * Math.PI / 2) : decoded;
  }

  private static Biquad emphasis(double time) {
    double scale = 1 / (1.1 + time);
    return new Biquad(1.584 * (0.1 + time) * scale, -1.584 * time * scale, 0, -time * scale, 0);
  }
}
