package fas.plugins.samplers;

import static fas.dsp.Lanes.FLOATS;

import fas.api.Block;
import fas.api.Column;
import fas.api.Sample;
import fas.dsp.Lanes;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Where one part's grains come together for a block. A stream lays its grains end to end as frames
 * and weights; those are then multiplied and summed in whole vectors, wherever the grains were cut.
 */
final class GrainMixer {
  private static final FloatVector LANE_NUMBERS = FloatVector.zero(FLOATS).addIndex(1);

  // The tracks within the block's scratch, each with room for a vector that overshoots.
  private static final int TRACK = Block.MAX_SAMPLES + Column.PADDING;
  private static final int LEFT = 0;
  private static final int RIGHT = TRACK;
  private static final int WEIGHTS = 2 * TRACK;
  private static final int LEFT_SUM = 3 * TRACK;
  private static final int RIGHT_SUM = 4 * TRACK;

  private final Interpolation interpolation;
  private float[] tracks = {};
  private GrainEnvelope envelope = GrainEnvelope.SINE;
  private int samples;
  private float ramp;
  private float rampStep;

  GrainMixer(Interpolation interpolation) {
    this.interpolation = interpolation;
  }

  void begin(Block block, GrainEnvelope envelope) {
    this.envelope = envelope;
    tracks = block.scratch();
    samples = block.to() - block.from();
    ramp = block.ramp();
    rampStep = block.rampStep();
    Arrays.fill(tracks, LEFT_SUM, LEFT_SUM + samples, 0);
    Arrays.fill(tracks, RIGHT_SUM, RIGHT_SUM + samples, 0);
  }

  int samples() {
    return samples;
  }

  /** Lays down a stretch of a file, and returns the position after it. */
  long read(Sample file, long position, long step, int from, int to) {
    if (!isMono(file)) {
      interpolation.read(file.right(), position, step, tracks, RIGHT + from, RIGHT + to);
    }
    return interpolation.read(file.left(), position, step, tracks, LEFT + from, LEFT + to);
  }

  /** Lays down a stretch of the envelope. Stretches must come in order. */
  void shape(int from, int to, float phase, float phaseStep, float gain) {
    envelope.fill(tracks, WEIGHTS + from, WEIGHTS + to, phase, phaseStep, gain);
  }

  /** Lays down silence. */
  void rest(int from, int to) {
    for (int track = LEFT; track <= WEIGHTS; track += TRACK) {
      Arrays.fill(tracks, track + from, track + to, 0);
    }
  }

  /** Fades what is laid down as the ramp rises. */
  void fadeOut() {
    for (int i = 0; i < samples; i++) {
      tracks[WEIGHTS + i] *= 1 - (ramp + i * rampStep);
    }
  }

  /** Adds what is laid down to the sum, at the amplitudes of a column's entry. */
  void add(Sample file, Column column, int entry) {
    int right = isMono(file) ? LEFT : RIGHT;
    add(LEFT, LEFT_SUM, column.leftFrom()[entry], column.leftTo()[entry]);
    add(right, RIGHT_SUM, column.rightFrom()[entry], column.rightTo()[entry]);
  }

  private void add(int frames, int sum, float start, float end) {
    float[] t = tracks;
    float slope = (end - start) * rampStep;
    FloatVector first = LANE_NUMBERS.mul(slope).add(start + (end - start) * ramp);
    for (int i = 0; i < samples; i += Lanes.COUNT) {
      FloatVector weight = first.add(i * slope).mul(FloatVector.fromArray(FLOATS, t, WEIGHTS + i));
      FloatVector.fromArray(FLOATS, t, frames + i)
          .fma(weight, FloatVector.fromArray(FLOATS, t, sum + i))
          .intoArray(t, sum + i);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A mono file has one array for both sides.
  private static boolean isMono(Sample file) {
    return file.right() == file.left();
  }

  void end(Block block) {
    float[] left = block.left();
    float[] right = block.right();
    int from = block.from();
    for (int i = 0; i < samples; i++) {
      left[from + i] += tracks[LEFT_SUM + i];
      right[from + i] += tracks[RIGHT_SUM + i];
    }
  }
}
