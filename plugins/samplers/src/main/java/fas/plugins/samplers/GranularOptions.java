package fas.plugins.samplers;

import fas.api.Setup;
import fas.api.SetupException;

/** The command-line flags of the granular method. */
final class GranularOptions {
  private GranularOptions() {}

  /** The density from which a row plays one stream only. */
  static int densityLimit(Setup setup) {
    String text = setup.option("granular_max_density").orElse("92");
    int limit = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
    if (limit < 1) {
      throw new SetupException(
          "--granular_max_density is '" + text + "'; give a whole number from 1 to 99999");
    }
    return limit;
  }

  static Interpolation interpolation(Setup setup) {
    String text = setup.option("granular_interpolation").orElse("linear");
    return switch (text) {
      case "linear" -> Interpolation.LINEAR;
      case "cubic" -> Interpolation.CUBIC;
      default ->
          throw new SetupException(
              "--granular_interpolation is '" + text + "'; give linear or cubic");
    };
  }
}
