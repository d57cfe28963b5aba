package fas.plugins.filterbanks;

import static fas.dsp.Lanes.all;
import static fas.dsp.Lanes.load;

import fas.api.Bank;
import fas.api.Setup;
import fas.dsp.Kernel;
import fas.dsp.Ladder;
import fas.dsp.Lanes;
import fas.dsp.RowState;
import fas.dsp.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * A stereo two-pole resonator for each row, as a mass on a spring:
 *
 * <pre>
 * speed    += gain·input - friction·speed - stiffness·position
 * position += speed
 * </pre>
 *
 * <p>Its poles are those of 1 - (2 - friction - stiffness)/z + (1 - friction)/z². A direct form
 * stores those sums, in which a float loses the two small numbers that tune a low, narrow filter.
 * Here they are kept apart. Tiles are one vector wide.
 */
final class Resonators {
  static final int GAIN = Tile.plane(4);

  /** The friction, negated. */
  static final int FRICTION = Tile.plane(5);

  /** The stiffness, negated. */
  static final int STIFFNESS = Tile.plane(6);

  /** What is heard of the mass. */
  enum Output {
    /** Its last two speeds together: zeros at both ends of the spectrum. */
    BAND_PASS,
    /** Its position before the step: no zeros, and a sample of delay. */
    LOW_PASS
  }

  private final float[] leftSpeeds;
  private final float[] leftPositions;
  private final float[] rightSpeeds;
  private final float[] rightPositions;
  private final float band;
  private final int input;
  private final int output;
  private final Kernel ring = this::ring;
  private final Kernel endTails = this::endTails;

  /** Reads and writes the left side in the given planes, and the right in those after them. */
  Resonators(RowState state, Output heard, int input, int output) {
    leftSpeeds = state.floats();
    leftPositions = state.floats();
    rightSpeeds = state.floats();
    rightPositions = state.floats();
    band = heard == Output.BAND_PASS ? 1 : 0;
    this.input = input;
    this.output = output;
  }

  /** A row's frequency in radians a sample, held below the filters' limit. */
  static double radians(Setup setup, Bank bank, int row) {
    return 2 * Math.PI * Math.min(bank.hertz(row) / setup.sampleRate(), Ladder.HIGHEST_CUTOFF);
  }

  /** The stiffness that rings at an angle when there is no friction: 2 - 2·cos, without loss. */
  static double stiffness(double radians) {
    return Math.pow(2 * Math.sin(radians / 2), 2);
  }

  void clear(int i) {
    leftSpeeds[i] = leftPositions[i] = rightSpeeds[i] = rightPositions[i] = 0;
  }

  /**
   * Filters a tile, whose settings are in {@link #GAIN}, {@link #FRICTION} and {@link #STIFFNESS}.
   */
  void filter(Tile tile) {
    tile.run(ring);
    tile.run(endTails, 0, tile.width());
  }

  private void ring(Tile tile, int from, int to) {
    float[] data = tile.data();
    FloatVector leftSpeed = load(leftSpeeds, tile.first());
    FloatVector leftPosition = load(leftPositions, tile.first());
    FloatVector rightSpeed = load(rightSpeeds, tile.first());
    FloatVector rightPosition = load(rightPositions, tile.first());
    FloatVector ofSpeed = all(band);
    FloatVector ofPosition = all(1 - band);
    for (int i = from; i < to; i += Lanes.COUNT) {
      int setting = tile.settingAt(i);
      FloatVector gain = load(data, GAIN + setting);
      FloatVector friction = load(data, FRICTION + setting);
      FloatVector stiffness = load(data, STIFFNESS + setting);
      FloatVector leftForce = load(data, input + i).mul(gain);
      FloatVector rightForce = load(data, input + Tile.plane(1) + i).mul(gain);
      FloatVector left =
          leftSpeed.add(leftPosition.fma(stiffness, leftSpeed.fma(friction, leftForce)));
      FloatVector right =
          rightSpeed.add(rightPosition.fma(stiffness, rightSpeed.fma(friction, rightForce)));
      left.add(leftSpeed).fma(ofSpeed, leftPosition.mul(ofPosition)).intoArray(data, output + i);
      right
          .add(rightSpeed)
          .fma(ofSpeed, rightPosition.mul(ofPosition))
          .intoArray(data, output + Tile.plane(1) + i);
      leftSpeed = left;
      rightSpeed = right;
      leftPosition = leftPosition.add(left);
      rightPosition = rightPosition.add(right);
    }
    leftSpeed.intoArray(leftSpeeds, tile.first());
    leftPosition.intoArray(leftPositions, tile.first());
    rightSpeed.intoArray(rightSpeeds, tile.first());
    rightPosition.intoArray(rightPositions, tile.first());
  }

  private void endTails(Tile tile, int from, int to) {
    endTails(leftSpeeds, leftPositions, tile.first());
    endTails(rightSpeeds, rightPositions, tile.first());
  }

  private static void endTails(float[] speeds, float[] positions, int i) {
    FloatVector speed = load(speeds, i);
    FloatVector position = load(positions, i);
    VectorMask<Float> spent = Lanes.isSpent(speed.abs().add(position.abs()));
    speed.blend(all(0), spent).intoArray(speeds, i);
    position.blend(all(0), spent).intoArray(positions, i);
  }
}
