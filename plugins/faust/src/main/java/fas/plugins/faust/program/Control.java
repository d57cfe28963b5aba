package fas.plugins.faust.program;

/** A slider, number entry, button or checkbox. The unit may be empty. */
public record Control(String label, String unit, float initial, float min, float max) {
  /** A button or checkbox. */
  public static Control toggle(String label) {
    return new Control(label, "", 0, 0, 1);
  }

  /** The nearest value in range. Faust sizes delay lines and tables by that range. */
  public float clamp(float value) {
    return Math.max(min, Math.min(max, value));
  }
}
