package fas.api;

/** One file of a {@link Library}. Each side is scaled to a peak of 1. Never write to the arrays. */
public interface Sample {
  /** Its path within the library. */
  String name();

  /** The first channel: at least one frame, with no padding. */
  float[] left();

  /** The second channel; the same array as {@link #left} if the file is mono. */
  float[] right();

  /** Frames a second, which may differ from the engine's. */
  int sampleRate();

  /** The pitch of a grain file. It means nothing in the other libraries. */
  double pitchHz();
}
