package fas.plugins.oscillators.additive;

import fas.api.Anticipating;
import fas.api.Block;
import fas.api.Column;
import fas.api.Generator;
import fas.api.Library;
import fas.api.Sample;
import fas.api.Setup;
import fas.dsp.Convolver;
import fas.plugins.oscillators.mix.RowMix;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Additive, together with its rows whose effect is the convolver. Rows that choose one impulse are
 * summed and share a room, which is built when it is first asked for and rings on after the notes.
 */
final class ConvolvedRows implements Anticipating {
  /** The length of FAS's partitions, which is heard as a pre-delay. */
  private static final int DELAY_SAMPLES = 2048;

  private static final int NONE = -1;

  private final Generator others;
  private final Setup setup;
  private final Partials partials;
  private final RowEffects effects;
  private final RowWave wave;
  private final List<Sample> impulses;
  private final AtomicReferenceArray<@Nullable Room> rooms;
  private final int[] impulseOfRow;
  private final float[] left = new float[Block.MAX_SAMPLES];
  private final float[] right = new float[Block.MAX_SAMPLES];
  private final float[] wet = new float[Block.MAX_SAMPLES];
  private @Nullable Column column;

  private record Room(Convolver left, Convolver right) {}

  ConvolvedRows(Generator others, Setup setup, Partials partials, RowEffects effects) {
    this.others = others;
    this.setup = setup;
    this.partials = partials;
    this.effects = effects;
    wave = new RowWave(partials);
    impulses = setup.library(Library.IMPULSES);
    rooms = new AtomicReferenceArray<>(impulses.size());
    impulseOfRow = new int[partials.phases.length];
    Arrays.fill(impulseOfRow, NONE);
  }

  @Override
  public void expect(int[] rows, float[] blue, float[] alpha) {
    for (int i = 0; i < rows.length; i++) {
      int impulse = chosenBy(blue[i], alpha[i]);
      if (impulse != NONE && rooms.get(impulse) == null) {
        float[] samples = impulses.get(impulse).left();
        setup.claim(3 * Convolver.bytes(samples.length, DELAY_SAMPLES));
        Convolver.Kernel kernel = new Convolver.Kernel(samples, DELAY_SAMPLES);
        rooms.set(
            impulse, new Room(new Convolver(kernel), new Convolver(kernel, DELAY_SAMPLES / 2)));
      }
    }
  }

  @Override
  public void aim(Column column) {
    this.column = column;
    others.aim(column);
    for (int i = 0; i < column.count(); i++) {
      int row = column.rows()[i];
      int impulse = chosenBy(column.blue()[i], column.alpha()[i]);
      // A note keeps the impulse that it started with.
      if (column.noteOn(i) || impulse == NONE || impulseOfRow[row] == NONE) {
        impulseOfRow[row] = impulse;
      }
    }
  }

  @Override
  public int parts() {
    return others.parts();
  }

  @Override
  public void render(Block block) {
    others.render(block);
    if (block.part() != 0 || column == null) {
      return;
    }
    for (int impulse = 0; impulse < rooms.length(); impulse++) {
      Room room = rooms.get(impulse);
      if (room != null) {
        sumRows(impulse, column, block);
        convolve(room.left(), left, block.left(), block);
        convolve(room.right(), right, block.right(), block);
      }
    }
  }

  private void sumRows(int impulse, Column column, Block block) {
    RowMix.begin(block);
    for (int n = 0; n < effects.count(); n++) {
      int entry = effects.entry(n);
      int row = column.rows()[entry];
      if (impulseOfRow[row] == impulse) {
        wave.tune(entry, block);
        wave.sound(block);
        RowMix.add(block, column, entry, partials.level(row));
      }
    }
    Arrays.fill(left, block.from(), block.to(), 0);
    Arrays.fill(right, block.from(), block.to(), 0);
    RowMix.end(block, left, right);
  }

  private void convolve(Convolver convolver, float[] dry, float[] mix, Block block) {
    convolver.process(dry, wet, block.from(), block.to());
    for (int i = block.from(); i < block.to(); i++) {
      mix[i] += wet[i];
    }
  }

  private int chosenBy(float blue, float alpha) {
    return effects.chosenBy(blue) == PartialEffect.CONVOLVER
        ? (int) Math.abs(alpha) % impulses.size()
        : NONE;
  }
}
