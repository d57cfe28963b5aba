package fas.plugins.oscillators.wavetable;

import fas.api.Bank;
import fas.api.Column;
import fas.api.GeneratorType;
import fas.api.Library;
import fas.api.Sample;
import fas.api.Setup;
import fas.plugins.oscillators.SampleBySample;
import java.util.Arrays;
import java.util.List;

/** Wavetable's plain twin. */
final class PlainWavetable extends SampleBySample {
  static final GeneratorType TYPE =
      new GeneratorType(Wavetable.TYPE.description(), PlainWavetable::new);

  private final List<Sample> waves;
  private final Row[] rows;

  private static final class Row {
    double step;
    double phase;
    double progress;
    double speedFrom;
    double speedTo;
    int wave;
    boolean fades;
  }

  private PlainWavetable(Setup setup, Bank bank) {
    waves = setup.library(Library.WAVES);
    rows = new Row[bank.height()];
    Arrays.setAll(rows, _ -> new Row());
    for (int row = 0; row < rows.length; row++) {
      rows[row].step = Math.rint(bank.hertz(row) / setup.sampleRate() * 0x1p32) / 0x1p32;
    }
  }

  @Override
  public void aim(Column column) {
    super.aim(column);
    for (int i = 0; i < column.count(); i++) {
      Row row = rows[column.rows()[i]];
      float blue = column.blue()[i];
      boolean fades = column.alpha()[i] % 1 != 0;
      row.speedFrom = row.speedTo;
      row.speedTo = Math.abs(blue % 1);
      if (column.noteOn(i)
          || (column.retriggered(i) && column.parameter(0) == 1)
          || fades != row.fades) {
        row.phase = 0;
        row.progress = 0;
        row.speedFrom = row.speedTo;
        row.wave = index(blue > 0 ? blue : column.alpha()[i]);
      }
      row.fades = fades;
    }
  }

  @Override
  protected double next(Column column, int entry, double ramp) {
    Row row = rows[column.rows()[entry]];
    float blue = column.blue()[entry];
    int first = index(blue);
    int last = index(column.alpha()[entry]);
    int next = blue > 0 ? (row.wave + 1) % waves.size() : row.wave > 0 ? row.wave - 1 : first;
    double share = row.fades ? Math.min(1, row.progress) : 0;
    double sample = (1 - share) * read(row.wave, row.phase) + share * read(next, row.phase);
    row.progress += row.speedFrom + (row.speedTo - row.speedFrom) * ramp;
    row.phase += row.step;
    if (row.phase >= 1 && row.progress >= 1) {
      row.progress = 0;
      row.wave += blue < 0 ? -1 : 1;
      if (row.wave < first || row.wave > last) {
        row.wave = blue < 0 ? last : first;
      }
    }
    row.phase %= 1;
    return sample;
  }

  private int index(float value) {
    return (int) Math.floor(Math.abs(value) + 0.5) % waves.size();
  }

  private double read(int wave, double phase) {
    float[] frames = waves.get(wave).left();
    double place = phase * frames.length;
    int frame = (int) place;
    return frames[frame] + (place - frame) * (frames[(frame + 1) % frames.length] - frames[frame]);
  }
}
