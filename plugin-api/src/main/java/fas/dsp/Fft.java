package fas.dsp;

/**
 * The Fourier transform of real samples, X[k] = Σ x[n]·exp(-2πikn/size). A spectrum has {@code size
 * / 2 + 1} bins. An instance holds working memory, so it serves one thread at a time; it allocates
 * nothing once made, and leaves its input as it was.
 */
public final class Fft {
  private final int half;
  private final ComplexFft pairs;
  private final float[] cos;
  private final float[] sin;

  /** A transform of {@code size} samples: a power of two, 4 or more. */
  public Fft(int size) {
    if (size < 4 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("an FFT's size is a power of two from 4, not " + size);
    }
    half = size / 2;
    pairs = new ComplexFft(half);
    cos = new float[half / 2 + 1];
    sin = new float[half / 2 + 1];
    for (int k = 0; k < cos.length; k++) {
      cos[k] = (float) Math.cos(Math.PI * k / half);
      sin[k] = (float) Math.sin(Math.PI * k / half);
    }
  }

  public int size() {
    return 2 * half;
  }

  /** Writes the spectrum of the first {@link #size} samples. */
  public void forward(float[] samples, float[] real, float[] imaginary) {
    deal(samples, pairs.real(), pairs.imaginary());
    pairs.transform();
    float[] re = pairs.real();
    float[] im = pairs.imaginary();
    real[0] = re[0] + im[0];
    real[half] = re[0] - im[0];
    imaginary[0] = 0;
    imaginary[half] = 0;
    untangle(re, im, real, imaginary, 1, 0.5f);
  }

  /** Undoes {@link #forward}, scale and all. The first and last bins are taken as real. */
  public void inverse(float[] real, float[] imaginary, float[] samples) {
    // With real and imaginary parts exchanged, the forward transform is the inverse.
    float[] re = pairs.imaginary();
    float[] im = pairs.real();
    float scale = 0.5f / half;
    re[0] = (real[0] + real[half]) * scale;
    im[0] = (real[0] - real[half]) * scale;
    untangle(real, imaginary, re, im, -1, scale);
    pairs.transform();
    interleave(pairs.imaginary(), pairs.real(), samples);
  }

  /** Goes between the spectrum of the samples and that of their pairs as complex numbers. */
  private void untangle(
      float[] re, float[] im, float[] toRe, float[] toIm, float direction, float scale) {
    for (int k = 1; k < cos.length; k++) {
      int mirror = half - k;
      float evenRe = re[k] + re[mirror];
      float evenIm = im[k] - im[mirror];
      float apartRe = re[k] - re[mirror];
      float apartIm = im[k] + im[mirror];
      float c = direction * cos[k];
      float oddRe = c * apartIm - sin[k] * apartRe;
      float oddIm = -c * apartRe - sin[k] * apartIm;
      toRe[k] = (evenRe + oddRe) * scale;
      toIm[k] = (evenIm + oddIm) * scale;
      toRe[mirror] = (evenRe - oddRe) * scale;
      toIm[mirror] = (oddIm - evenIm) * scale;
    }
  }

  private static void deal(float[] samples, float[] even, float[] odd) {
    for (int i = 0; i < even.length; i++) {
      even[i] = samples[2 * i];
      odd[i] = samples[2 * i + 1];
    }
  }

  private static void interleave(float[] even, float[] odd, float[] samples) {
    for (int i = 0; i < even.length; i++) {
      samples[2 * i] = even[i];
      samples[2 * i + 1] = odd[i];
    }
  }
}
