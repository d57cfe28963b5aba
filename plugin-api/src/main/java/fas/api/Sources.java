package fas.api;

/**
 * The signals that a generator can read. [audio] Asking for one has the engine compute it first.
 * Numbers wrap round. The same source always gives the same object, so rows can be grouped by it.
 */
public interface Sources {
  /** An instrument before its mute. A lower one arrives at once; any other, a sample late. */
  Signal instrument(int number);

  /** A channel after its effects and before its mute, a sample late. */
  Signal channel(int number);

  /** As {@link #instrument}, but silence if that is the asking instrument. */
  Signal otherInstrument(int number);

  /** As {@link #channel}, but silence if that is the asking instrument's channel. */
  Signal otherChannel(int number);

  /** A pair of the audio input; silence if there is none. */
  Signal input(int pair);

  /** The source that a pixel's blue names: an instrument if it is whole, else a channel. */
  default Signal ofBlue(float blue) {
    float size = Math.abs(blue);
    int whole = (int) size;
    return size == whole ? instrument(whole) : channel(whole);
  }
}
