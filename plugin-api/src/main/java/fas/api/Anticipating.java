package fas.api;

/** A generator that makes its voices as rows light up, because making them all would cost much. */
public interface Anticipating extends Generator {
  /**
   * [control] Shows a column's lit rows shortly before they play. It runs beside the audio calls,
   * but never beside itself. Live, the engine waits only briefly for it, so a row may be aimed at
   * before it was expected: leave it silent, and start its note once it is ready.
   *
   * @param rows the lit rows, rising; {@code blue} and {@code alpha} are in the same order
   */
  void expect(int[] rows, float[] blue, float[] alpha);
}
