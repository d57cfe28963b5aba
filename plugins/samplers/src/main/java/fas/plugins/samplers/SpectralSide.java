package fas.plugins.samplers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The left or right side of the spectral method: the sound going in, its bins, and what comes out.
 */
final class SpectralSide {
  private final float[] heard;
  private final float[] sum;
  private final float[] real;
  private final float[] imaginary;
  private final float[] newReal;
  private final float[] newImaginary;

  SpectralSide(int longestHop) {
    heard = new float[Stft.HOPS * longestHop];
    sum = new float[Stft.HOPS * longestHop];
    real = new float[longestHop + 1];
    imaginary = new float[longestHop + 1];
    newReal = new float[longestHop + 1];
    newImaginary = new float[longestHop + 1];
  }

  void clear() {
    Arrays.fill(heard, 0);
    Arrays.fill(sum, 0);
  }

  /** Takes in samples, or silence for no source, after the first {@code filled} of a hop. */
  void hear(float @Nullable [] source, int from, int count, int hop, int filled) {
    int at = (Stft.HOPS - 1) * hop + filled;
    if (source == null) {
      Arrays.fill(heard, at, at + count, 0);
    } else {
      System.arraycopy(source, from, heard, at, count);
    }
  }

  /** Adds finished samples to a mix, from the {@code first} of the last hop. */
  void play(float[] mix, int from, int count, int first) {
    for (int i = 0; i < count; i++) {
      mix[from + i] += sum[first + i];
    }
  }

  void analyse(Stft stft) {
    stft.analyse(heard, real, imaginary);
  }

  /** Lets an analysed bin through, with its magnitude and its phase each multiplied. */
  void pass(int bin, float gain, float phaseFactor) {
    float re = real[bin];
    float im = imaginary[bin];
    if (phaseFactor == 1) {
      set(bin, gain * re, gain * im);
    } else {
      double magnitude = gain * Math.sqrt((double) re * re + (double) im * im);
      double phase = phaseFactor == 0 ? 0 : phaseFactor * Math.atan2(im, re);
      set(bin, (float) (magnitude * Math.cos(phase)), (float) (magnitude * Math.sin(phase)));
    }
  }

  void set(int bin, float re, float im) {
    newReal[bin] = re;
    newImaginary[bin] = im;
  }

  /** Adds the bins that were set to the sound to come, and forgets them. */
  void synthesise(Stft stft) {
    stft.synthesise(newReal, newImaginary, sum);
    Arrays.fill(newReal, 0, stft.hop() + 1, 0);
    Arrays.fill(newImaginary, 0, stft.hop() + 1, 0);
  }

  /** Drops the hop that has been played. */
  void shiftOutput(int hop) {
    int kept = (Stft.HOPS - 1) * hop;
    System.arraycopy(sum, hop, sum, 0, kept);
    Arrays.fill(sum, kept, kept + hop, 0);
  }

  /** Makes room to hear another hop. */
  void shiftInput(int hop) {
    System.arraycopy(heard, hop, heard, 0, (Stft.HOPS - 1) * hop);
  }
}
