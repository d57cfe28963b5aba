package fas.plugins.physical;

import fas.api.Bank;
import fas.api.Column;
import fas.dsp.LaneBank;
import fas.dsp.Lanes;
import fas.dsp.Tile;
import java.util.Arrays;

/**
 * One of the physical models, a vector of rows at a time. A row sounds from when it is set going
 * until it has died away, and a tile in which none sounds is not computed.
 */
abstract class Model extends LaneBank {
  private final boolean[] sounding;
  private boolean takesOver;

  Model(Bank bank, boolean stereo) {
    super(bank, 1, stereo);
    sounding = new boolean[state().capacity()];
  }

  /** [audio] Has every row of the next column start a note. */
  final void takeOver() {
    takesOver = true;
  }

  /** [audio] Reads entry {@code i} of a new column, and returns whether it will sound. */
  abstract boolean read(Column column, int i, boolean noteOn);

  /** [audio] Fills a tile in which some row sounds. */
  abstract void play(Tile tile, Column column);

  @Override
  protected final void read(Column column) {
    for (int i = 0; i < column.count(); i++) {
      sounding[i] = read(column, i, takesOver || column.noteOn(i));
    }
    int padded = Math.ceilDiv(column.count(), Column.PADDING) * Column.PADDING;
    Arrays.fill(sounding, column.count(), padded, false);
    takesOver = false;
  }

  @Override
  protected final void fill(Tile tile, Column column) {
    for (int i = tile.first(); i < tile.end(); i++) {
      if (sounding[i]) {
        play(tile, column);
        return;
      }
    }
    silence(tile);
  }

  final boolean sounds(int i) {
    return sounding[i];
  }

  static void silence(Tile tile) {
    Arrays.fill(tile.data(), LEFT, LEFT + tile.size(), 0);
    Arrays.fill(tile.data(), RIGHT, RIGHT + tile.size(), 0);
  }

  /**
   * Where a step lies within a pair of planes. As in FAS, the droplet and the bar take two steps a
   * sample, one for the left and one for the right, which doubles their frequencies.
   */
  static int indexOf(int step) {
    return (step & 1) * (RIGHT - LEFT) + (step >> 1) * Lanes.COUNT;
  }

  /** The fraction of a value's size. */
  static float fraction(float value) {
    return Math.abs(value) - (int) Math.abs(value);
  }

  /** The highest frequency that a filter is tuned to. */
  static double highestHz(int sampleRate) {
    return 0.375 * sampleRate;
  }
}
