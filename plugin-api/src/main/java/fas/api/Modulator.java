package fas.api;

/** A generator that steers the parameters of effects and of other instruments. */
public interface Modulator extends Generator {
  /** Samples between two calls of {@link #steer}, counted from the start of a note time. */
  int STEP_SAMPLES = 16;

  /**
   * [audio] Sets values for the next {@link #STEP_SAMPLES}, before anything renders them. Of
   * several that set one target, the highest instrument wins. A value stays until another is set or
   * sent.
   *
   * @param ramp the ramp's position at the end of those samples, 0 to 1
   */
  void steer(float ramp, Targets targets);

  /**
   * What can be steered. Indices wrap round as on the wire, and count the wire's parameters. A
   * negative index, an empty slot and a parameter that rebuilds are ignored.
   */
  interface Targets {
    /** Sets parameter 0 to 13 of an effect. */
    void setEffect(int channel, int slot, int parameter, float value);

    /** Sets p0 to p4 of an instrument. */
    void setInstrument(int instrument, int parameter, float value);
  }
}
