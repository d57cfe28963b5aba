package fas.plugins.filterbanks;

import static fas.dsp.Lanes.all;
import static fas.dsp.Lanes.load;

import fas.api.Bank;
import fas.api.Block;
import fas.api.Column;
import fas.api.Description;
import fas.api.Generator;
import fas.api.GeneratorType;
import fas.api.Preset;
import fas.api.Setup;
import fas.api.Signal;
import fas.dsp.Ladder;
import fas.dsp.Lanes;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SympatheticString} for each row. Every string has a delay of its own length, which lanes
 * could only read one by one, so the rows take turns.
 */
final class StringResonator implements Generator {
  static final GeneratorType TYPE =
      new GeneratorType(
          Description.of(
                  10,
                  "string-resonator",
                  "Each row is a string that rings in sympathy with another sound, at its pitch and"
                      + " every harmonic.")
              .withBlue(FilterBanks.SOURCE)
              .withAlpha("Fraction: feedback. The source is heard even at 0")
              .withPresets(Preset.of("sympathetic", 0, 0.9))
              .withCredit("Victor Lazzarini's streson in Csound"),
          StringResonator::new);

  private static final double LOWEST_HZ = 20;
  private static final int ROWS_PER_PART = 32;
  private static final int LEFT_SUM = SympatheticString.RIGHT + TimeLanes.ROW;
  private static final int RIGHT_SUM = LEFT_SUM + TimeLanes.ROW;

  private final SympatheticString[] strings;
  private final Signal[] sources;
  private @Nullable Column column;
  private int parts = 1;

  private StringResonator(Setup setup, Bank bank) {
    int rate = setup.sampleRate();
    double[] periods = new double[bank.height()];
    Arrays.setAll(
        periods,
        row -> rate / Math.clamp(bank.hertz(row), LOWEST_HZ, Ladder.HIGHEST_CUTOFF * rate));
    setup.claim(2L * Float.BYTES * (long) Arrays.stream(periods).sum());
    strings =
        Arrays.stream(periods).mapToObj(SympatheticString::new).toArray(SympatheticString[]::new);
    sources = new Signal[bank.height()];
  }

  @Override
  public void aim(Column column) {
    this.column = column;
    parts = Math.clamp(column.count() / ROWS_PER_PART, 1, MAX_PARTS / 2);
    for (int i = 0; i < column.count(); i++) {
      sources[i] = column.sources().ofBlue(column.blue()[i]);
    }
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  public void render(Block block) {
    Column column = this.column;
    if (column == null || column.count() == 0) {
      return;
    }
    float[] scratch = block.scratch();
    int samples = TimeLanes.writeRamp(block, column.rampStep());
    TimeLanes.read(block.left(), block, LEFT_SUM);
    TimeLanes.read(block.right(), block, RIGHT_SUM);
    // Low and high strings differ in cost, so each part takes some of both.
    for (int i = block.part(); i < column.count(); i += parts) {
      strings[column.rows()[i]].play(sources[i], FilterBanks.fraction(column.alpha()[i]), block);
      mix(
          scratch,
          samples,
          SympatheticString.LEFT,
          LEFT_SUM,
          column.leftFrom()[i],
          column.leftTo()[i]);
      mix(
          scratch,
          samples,
          SympatheticString.RIGHT,
          RIGHT_SUM,
          column.rightFrom()[i],
          column.rightTo()[i]);
    }
    TimeLanes.write(block.left(), block, LEFT_SUM);
    TimeLanes.write(block.right(), block, RIGHT_SUM);
  }

  private static void mix(float[] scratch, int samples, int sound, int sum, float from, float to) {
    for (int n = 0; n < samples; n += Lanes.COUNT) {
      FloatVector y = load(scratch, sound + n);
      FloatVector level = load(scratch, TimeLanes.RAMP + n).fma(all(to - from), all(from));
      y.blend(all(0), Lanes.isSpent(y.abs()))
          .fma(level, load(scratch, sum + n))
          .intoArray(scratch, sum + n);
    }
  }
}
