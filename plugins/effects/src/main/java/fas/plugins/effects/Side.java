package fas.plugins.effects;

/** A mono process, of which {@link TwoSides} makes an effect. */
abstract class Side extends Gliding {
  Side(Settings settings) {
    super(settings);
  }

  /** Processes one sample. */
  abstract double next(double input);
}
