package fas.api;

/**
 * The sound of one row, a stereo block at a time; see {@link Voice#generator}. It runs only while
 * its row is lit or fading. Voices of different rows may run at once, so they must share nothing
 * that they write.
 */
public interface StereoVoice {
  /** [audio] A note starts, or is struck again. */
  default void start(Note note) {}

  /**
   * [audio] Overwrites indices {@code from} to {@code to - 1}. The pixel's red and green are
   * applied afterwards.
   */
  void render(Note note, float[] left, float[] right, int from, int to);

  /** [audio] Whether it reads {@link Note#source}. */
  default boolean listens() {
    return false;
  }

  /**
   * [control] The memory that it holds, if that is much. Large voices are dropped once their rows
   * have long been dark, and a row stays silent if its voice does not fit.
   */
  default long bytes() {
    return 0;
  }
}
