package fas.api;

/** Stereo sound to read during {@link Generator#render}, at the indices of the {@link Block}. */
public interface Signal {
  float[] left();

  float[] right();
}
