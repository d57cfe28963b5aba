package fas.plugins.oscillators;

import fas.api.Bank;
import fas.api.Block;
import fas.api.Column;
import fas.api.Description;
import fas.api.Generator;
import fas.api.GeneratorType;
import fas.api.Setup;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** A sine for each row. */
final class Additive implements Generator {
  static final GeneratorType TYPE =
      new GeneratorType(Description.of(0, "additive", "A sine for each row."), Additive::new);

  private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();
  private static final int RIGHT = Block.MAX_SAMPLES + WIDTH;

  private final double[] omega;
  private final double[] phase;
  private final float[] cosines;
  private final float[] sines;
  private @Nullable Column column;

  Additive(Setup setup, Bank bank) {
    omega = new double[bank.height()];
    phase = new double[bank.height()];
    cosines = new float[bank.height() * WIDTH];
    sines = new float[bank.height() * WIDTH];
    for (int row = 0; row < bank.height(); row++) {
      double step = 2 * Math.PI * bank.hertz(row) / setup.sampleRate();
      double level = step < Math.PI ? -1 / Math.cos(Math.min(step, 0.75 * Math.PI) / 2) : 0;
      omega[row] = Math.min(step, Math.PI);
      for (int lane = 0; lane < WIDTH; lane++) {
        cosines[row * WIDTH + lane] = (float) (level * Math.cos((lane + 1) * omega[row]));
        sines[row * WIDTH + lane] = (float) (level * Math.sin((lane + 1) * omega[row]));
      }
    }
  }

  @Override
  public void aim(Column column) {
    this.column = column;
  }

  @Override
  public void render(Block block) {
    Column notes = column;
    if (notes == null) {
      return;
    }
    int samples = block.to() - block.from();
    float[] sums = block.scratch();
    Arrays.fill(sums, 0, 4 * RIGHT, 0);
    for (int i = 0; i < notes.count(); i++) {
      int row = notes.rows()[i];
      double turnCos = Math.cos(WIDTH * omega[row]);
      double turnSin = Math.sin(WIDTH * omega[row]);
      double cos = Math.cos(phase[row]);
      double sin = Math.sin(phase[row]);
      for (int at = 0; at < samples; at += WIDTH) {
        add(sums, at, row, (float) cos, (float) sin, notes.leftFrom()[i], notes.leftTo()[i]);
        add(
            sums,
            at + 2 * RIGHT,
            row,
            (float) cos,
            (float) sin,
            notes.rightFrom()[i],
            notes.rightTo()[i]);
        double next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
      phase[row] = (phase[row] + samples * omega[row]) % (2 * Math.PI);
    }
    for (int i = 0; i < samples; i++) {
      float ramp = block.ramp() + i * block.rampStep();
      block.left()[block.from() + i] += sums[i] + ramp * sums[RIGHT + i];
      block.right()[block.from() + i] += sums[2 * RIGHT + i] + ramp * sums[3 * RIGHT + i];
    }
  }

  private void add(float[] sums, int at, int row, float cos, float sin, float from, float to) {
    FloatVector wave =
        FloatVector.fromArray(LANES, cosines, row * WIDTH)
            .mul(sin)
            .add(FloatVector.fromArray(LANES, sines, row * WIDTH).mul(cos));
    wave.mul(from).add(FloatVector.fromArray(LANES, sums, at)).intoArray(sums, at);
    wave.mul(to - from)
        .add(FloatVector.fromArray(LANES, sums, at + RIGHT))
        .intoArray(sums, at + RIGHT);
  }
}
