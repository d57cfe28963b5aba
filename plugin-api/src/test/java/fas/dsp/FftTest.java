package fas.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import fas.testkit.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16, 32, 64, 128, 256, 512, 2048})
  void theSpectrumIsThePlainSumAndTheInverseUndoesIt(int size) {
    float[] samples = Signals.noise(1, size, 1, size);
    float[] real = new float[size / 2 + 1];
    float[] imaginary = new float[size / 2 + 1];
    float[] back = new float[size];
    Fft fft = new Fft(size);

    fft.forward(samples, real, imaginary);
    fft.inverse(real, imaginary, back);

    for (int k = 0; k <= size / 2; k++) {
      double re = 0;
      double im = 0;
      for (int n = 0; n < size; n++) {
        re += samples[n] * Math.cos(2 * Math.PI * k * n / size);
        im -= samples[n] * Math.sin(2 * Math.PI * k * n / size);
      }
      assertEquals(re, real[k], 1e-4);
      assertEquals(im, imaginary[k], 1e-4);
    }
    assertArrayEquals(samples, back, 1e-5f);
  }

  @Test
  void aSizeThatIsNoPowerOfTwoIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> new Fft(1000));
  }
}
