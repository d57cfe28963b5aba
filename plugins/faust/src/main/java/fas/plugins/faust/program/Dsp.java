package fas.plugins.faust.program;

/** One running copy of a Faust program. Every generated class extends it. */
public abstract class Dsp {
  /** The name of every generated class, each of which has a loader to itself. */
  public static final String CLASS_NAME = "mydsp";

  /** The value of each of {@link Program#controls}. */
  public final float[] controls;

  protected Dsp(int controlCount) {
    controls = new float[controlCount];
  }

  /** [control] Fills the tables that all copies share, then does {@link #instanceInit}. */
  public abstract void init(int sampleRate);

  /** [control] Clears this copy's state, and sets its controls to their defaults. */
  public abstract void instanceInit(int sampleRate);

  /** [audio] Computes {@code count} samples, at least one. No input may also be an output. */
  public abstract void compute(int from, int count, float[][] inputs, float[][] outputs);
}
