package fas.api;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The voices of one generator: made on the control thread, and picked up by the audio thread. */
final class VoicePool {
  /** Below this, voices are never dropped, so their state outlasts any rest. */
  private static final long KEPT_BYTES = 64L << 20;

  /** Far more than the columns that can be expected and not yet played. */
  private static final int LONG_DARK_COLUMNS = 64;

  private final Setup setup;
  private final IntFunction<StereoVoice> voiceOfRow;
  private final AtomicReferenceArray<@Nullable StereoVoice> voices;
  private final long[] lastLit;
  private long columns;
  private long heldBytes;
  private long claimedBytes;
  private long latestBytes;

  VoicePool(Setup setup, int height, IntFunction<StereoVoice> voiceOfRow) {
    this.setup = setup;
    this.voiceOfRow = voiceOfRow;
    voices = new AtomicReferenceArray<>(height);
    lastLit = new long[height];
  }

  /** [audio] The row's voice, if it is ready. */
  @Nullable StereoVoice get(int row) {
    return voices.get(row);
  }

  /** [control] Makes the voices that the next column lacks, as far as memory allows. */
  void provide(int[] rows) {
    columns++;
    for (int row : rows) {
      lastLit[row] = columns;
    }
    for (int row : rows) {
      if (voices.get(row) == null && !make(row)) {
        return;
      }
    }
  }

  private boolean make(int row) {
    if (heldBytes + latestBytes > KEPT_BYTES) {
      dropDarkest();
    }
    // The latest voice stands in for this one, so that memory is booked before it is taken.
    if (!book(latestBytes)) {
      return false;
    }
    StereoVoice voice = voiceOfRow.apply(row);
    latestBytes = voice.bytes();
    if (!book(latestBytes)) {
      return false;
    }
    heldBytes += latestBytes;
    voices.set(row, voice);
    return true;
  }

  private boolean book(long bytes) {
    long lacking = heldBytes + bytes - claimedBytes;
    if (lacking > 0) {
      try {
        setup.claim(lacking);
      } catch (SetupException full) {
        if (heldBytes == 0) {
          throw full;
        }
        return dropDarkest() && book(bytes);
      }
      claimedBytes += lacking;
    }
    return true;
  }

  private boolean dropDarkest() {
    int darkest = -1;
    long since = columns - LONG_DARK_COLUMNS;
    for (int row = 0; row < lastLit.length; row++) {
      if (lastLit[row] < since && voices.get(row) != null) {
        darkest = row;
        since = lastLit[row];
      }
    }
    StereoVoice dropped = darkest < 0 ? null : voices.getAndSet(darkest, null);
    if (dropped != null) {
      heldBytes -= dropped.bytes();
    }
    return dropped != null;
  }
}
