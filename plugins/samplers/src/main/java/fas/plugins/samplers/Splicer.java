package fas.plugins.samplers;

import static jdk.incubator.vector.VectorOperators.ADD;

import fas.api.Column;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Finds where a {@link Tape} can be spliced without a break in its waveform. Immutable. */
final class Splicer {
  private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;
  private static final double COMPARED_SECONDS = 0.01;

  /** One period of 50 Hz, so that any higher tone can be met in phase. */
  private static final double SEARCHED_SECONDS = 0.02;

  private final int compared;
  private final int searched;
  private final int stride;

  Splicer(int sampleRate) {
    compared = Math.ceilDiv((int) (COMPARED_SECONDS * sampleRate), Column.PADDING) * Column.PADDING;
    searched = (int) (SEARCHED_SECONDS * sampleRate);
    stride = Math.max(1, sampleRate / 20_000);
  }

  /** How many frames in a row it reads. */
  int reach() {
    return compared;
  }

  /**
   * Of the frames shortly before {@code latest}, the one whose past is most like {@code frame}'s.
   */
  long match(Tape tape, long frame, long latest) {
    long rough = best(tape, frame, latest - searched, latest, stride);
    return best(tape, frame, rough - stride, Math.min(rough + stride, latest), 1);
  }

  private long best(Tape tape, long frame, long earliest, long latest, int step) {
    int model = tape.index(frame - compared);
    long best = latest;
    float bestLikeness = Float.NEGATIVE_INFINITY;
    for (long candidate = latest; candidate >= earliest; candidate -= step) {
      float likeness = likeness(tape.left, tape.right, model, tape.index(candidate - compared));
      if (likeness > bestLikeness) {
        bestLikeness = likeness;
        best = candidate;
      }
    }
    return best;
  }

  /** The cross-correlation of two stretches, over the size of the second. */
  float likeness(float[] left, float[] right, int model, int candidate) {
    FloatVector product = FloatVector.zero(LANES);
    FloatVector energy = FloatVector.zero(LANES);
    for (int i = 0; i < compared; i += LANES.length()) {
      FloatVector l = FloatVector.fromArray(LANES, left, candidate + i);
      FloatVector r = FloatVector.fromArray(LANES, right, candidate + i);
      FloatVector rightProduct = FloatVector.fromArray(LANES, right, model + i).mul(r);
      product = product.add(FloatVector.fromArray(LANES, left, model + i).fma(l, rightProduct));
      energy = energy.add(l.fma(l, r.mul(r)));
    }
    return product.reduceLanes(ADD) / (float) Math.sqrt(energy.reduceLanes(ADD) + 1e-12f);
  }
}
