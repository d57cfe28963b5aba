package fas.plugins.oscillators.wavetable;

import fas.api.Library;
import fas.api.Sample;
import fas.api.Setup;
import fas.api.SetupException;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The library's waves as straight lines, so that one read serves a sample. Each frame is two floats
 * in a long: its value in the low half, and its distance to the next frame in the high half.
 */
final class Waves {
  /** Instruments share each wave's lines, for as long as the library keeps its samples. */
  @SuppressWarnings("UndefinedEquals") // A wave that has not changed is the same array.
  private static final Map<float[], long[]> LINES = new WeakHashMap<>();

  private Waves() {}

  static long[][] of(Setup setup) {
    List<float[]> waves = setup.library(Library.WAVES).stream().map(Sample::left).toList();
    if (waves.isEmpty()) {
      throw new SetupException(
          "there are no waves; put sound files of one cycle each in the waves folder,"
              + " or name another with --waves_dir");
    }
    synchronized (LINES) {
      long newFrames =
          waves.stream()
              .filter(wave -> !LINES.containsKey(wave))
              .mapToLong(wave -> wave.length)
              .sum();
      setup.claim(Long.BYTES * newFrames);
      return waves.stream()
          .map(wave -> LINES.computeIfAbsent(wave, Waves::lines))
          .toArray(long[][]::new);
    }
  }

  private static long[] lines(float[] wave) {
    long[] lines = new long[wave.length];
    for (int i = 0; i < wave.length; i++) {
      long slope = Float.floatToRawIntBits(wave[(i + 1) % wave.length] - wave[i]);
      lines[i] = slope << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(wave[i]));
    }
    return lines;
  }
}
