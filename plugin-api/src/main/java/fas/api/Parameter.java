package fas.api;

import java.util.Objects;
import java.util.function.Consumer;

/**
 * One setting of a generator or effect. Immutable. The range is advice to users: any finite value
 * can arrive, so clamp what needs it.
 */
public final class Parameter {
  private final String name;
  private final String unit;
  private final float min;
  private final float max;
  private final float defaultValue;
  private float initialValue;
  private boolean rebuilds;
  private boolean takesZero;
  private String note = "";

  private Parameter(String name, String unit, float min, float max, float defaultValue) {
    this.name = Objects.requireNonNull(name);
    this.unit = Objects.requireNonNull(unit);
    this.min = min;
    this.max = max;
    this.defaultValue = defaultValue;
    this.initialValue = defaultValue;
  }

  /** A parameter. The unit may be empty, and a bound infinite. */
  public static Parameter of(
      String name, String unit, double min, double max, double defaultValue) {
    return new Parameter(name, unit, (float) min, (float) max, (float) defaultValue);
  }

  /** A copy that holds {@code value}, in place of the default, until a client sends one. */
  public Parameter initially(double value) {
    return with(copy -> copy.initialValue = (float) value);
  }

  /**
   * A copy that needs memory. When it changes, the engine makes a new instance aside and
   * cross-fades to it. It cannot be modulated.
   */
  public Parameter rebuilding() {
    return with(copy -> copy.rebuilds = true);
  }

  /**
   * A copy that takes 0 at its word. The Fragment client sends 0 for each control of a custom
   * generator or effect that nobody has touched, so by default 0 means "not sent" there until some
   * other value has come.
   */
  public Parameter takingZero() {
    return with(copy -> copy.takesZero = true);
  }

  /** A copy with a remark for the manual, such as the meaning of each choice. */
  public Parameter withNote(String note) {
    return with(copy -> copy.note = note);
  }

  public String name() {
    return name;
  }

  public String unit() {
    return unit;
  }

  public float min() {
    return min;
  }

  public float max() {
    return max;
  }

  /** The value that a user starts from. */
  public float defaultValue() {
    return defaultValue;
  }

  /** The value in force before a client sends one. */
  public float initialValue() {
    return initialValue;
  }

  /** See {@link #rebuilding}. */
  public boolean rebuilds() {
    return rebuilds;
  }

  /** See {@link #takingZero}. */
  public boolean takesZero() {
    return takesZero;
  }

  public String note() {
    return note;
  }

  private Parameter with(Consumer<Parameter> change) {
    Parameter copy = new Parameter(name, unit, min, max, defaultValue);
    copy.initialValue = initialValue;
    copy.rebuilds = rebuilds;
    copy.takesZero = takesZero;
    copy.note = note;
    change.accept(copy);
    return copy;
  }
}
