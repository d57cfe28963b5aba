package fas.plugins.oscillators;

import fas.api.Block;
import fas.api.Column;
import fas.api.Generator;
import org.jspecify.annotations.Nullable;

/** The frame of a plain twin: one row and one sample at a time, in doubles. */
public abstract class SampleBySample implements Generator {
  private @Nullable Column column;

  /** The next sample of one entry of the column, before its amplitudes. */
  protected abstract double next(Column column, int entry, double ramp);

  @Override
  public void aim(Column column) {
    this.column = column;
  }

  @Override
  public final void render(Block block) {
    for (int at = block.from(); column != null && at < block.to(); at++) {
      double ramp = Math.min(1, (block.elapsed() + at - block.from()) * (double) column.rampStep());
      double left = 0;
      double right = 0;
      for (int i = 0; i < column.count(); i++) {
        double sample = next(column, i, ramp);
        left += sample * (column.leftFrom()[i] * (1 - ramp) + column.leftTo()[i] * ramp);
        right += sample * (column.rightFrom()[i] * (1 - ramp) + column.rightTo()[i] * ramp);
      }
      block.left()[at] += (float) left;
      block.right()[at] += (float) right;
    }
  }
}
