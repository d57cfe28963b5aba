package fas.plugins.filterbanks;

import fas.api.Block;
import fas.api.Column;

/**
 * Lays a block out in its scratch memory for lanes that run across time. Each row there has room
 * for whole vectors past the block's end, so kernels need no second loop for the remainder.
 */
final class TimeLanes {
  /** The length of a row. */
  static final int ROW = Block.MAX_SAMPLES + Column.PADDING;

  /** The first row, which holds the ramp's position at each sample. */
  static final int RAMP = 0;

  private TimeLanes() {}

  /** Fills {@link #RAMP}, the same however blocks are cut, and returns the block's length. */
  static int writeRamp(Block block, float noteRampStep) {
    float[] scratch = block.scratch();
    int samples = block.to() - block.from();
    int elapsed = block.elapsed();
    for (int n = 0; n < samples; n++) {
      scratch[RAMP + n] = Math.min(1, (elapsed + n) * noteRampStep);
    }
    return samples;
  }

  /** Copies the block's stretch of a sound to a row. */
  static void read(float[] sound, Block block, int row) {
    System.arraycopy(sound, block.from(), block.scratch(), row, block.to() - block.from());
  }

  /** Copies a row over the block's stretch of a sound. */
  static void write(float[] sound, Block block, int row) {
    System.arraycopy(block.scratch(), row, sound, block.from(), block.to() - block.from());
  }
}
