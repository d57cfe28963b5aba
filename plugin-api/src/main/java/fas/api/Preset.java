package fas.api;

import java.util.Arrays;
import java.util.List;

/** Settings that sound well: a pixel's blue and alpha, and values for the first parameters. */
public record Preset(String name, float blue, float alpha, List<Float> values) {
  public Preset {
    values = List.copyOf(values);
  }

  /** A preset. An effect has no pixels, and gives 0 for {@code blue} and {@code alpha}. */
  public static Preset of(String name, double blue, double alpha, double... values) {
    return new Preset(
        name, (float) blue, (float) alpha, Arrays.stream(values).mapToObj(v -> (float) v).toList());
  }
}
