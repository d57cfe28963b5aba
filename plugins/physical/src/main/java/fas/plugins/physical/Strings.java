package fas.plugins.physical;

import fas.api.Bank;
import fas.api.Column;
import fas.api.Setup;
import fas.dsp.Noise;
import fas.dsp.Tile;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PluckedString} for each row. A low one is long, so it is made when its row first lights.
 */
final class Strings extends Model {
  private static final long CLAIM_BYTES = 1 << 20;

  private final Setup setup;
  private final Bank bank;
  private final AtomicReferenceArray<@Nullable PluckedString> byRow;
  private final @Nullable PluckedString[] listed;
  private long spareBytes = CLAIM_BYTES;

  Strings(Setup setup, Bank bank) {
    super(bank, false);
    this.setup = setup;
    this.bank = bank;
    byRow = new AtomicReferenceArray<>(bank.height());
    listed = new PluckedString[bank.height()];
  }

  /** [control] Makes the strings that these rows lack. */
  void expect(int[] rows) {
    int rate = setup.sampleRate();
    for (int row : rows) {
      if (byRow.get(row) == null && bank.hertz(row) <= rate / 2.0) {
        book(PluckedString.bytes(bank.hertz(row), rate));
        byRow.set(row, new PluckedString(bank.hertz(row), rate, Noise.start(setup.seed(), row)));
      }
    }
  }

  private void book(long bytes) {
    if (bytes > spareBytes) {
      setup.claim(bytes + CLAIM_BYTES);
      spareBytes += bytes + CLAIM_BYTES;
    }
    spareBytes -= bytes;
  }

  @Override
  boolean read(Column column, int i, boolean noteOn) {
    PluckedString string = byRow.get(column.rows()[i]);
    listed[i] = string;
    if (string != null) {
      string.aim(column.blue()[i], column.alpha()[i], noteOn || column.retriggered(i));
    }
    return string != null;
  }

  @Override
  void play(Tile tile, Column column) {
    silence(tile);
    for (int i = tile.first(); i < tile.end(); i++) {
      PluckedString string = sounds(i) ? listed[i] : null;
      if (string != null) {
        string.play(tile.data(), LEFT + i - tile.first(), tile.samples());
      }
    }
  }
}
