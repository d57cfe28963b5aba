package fas.plugins.effects;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Raises the sample rate eight times: seven zeros follow each sample through a twelve-pole
 * low-pass. The filter is linear, so its eight steps are one matrix, from the input and the
 * memories to the outputs and the new memories. That product runs in lanes.
 */
final class Upsampler {
  static final int FACTOR = 8;

  /** The b, a1 and a2 of each section, (1 + b/z + 1/z²) / (1 + a1/z + a2/z²). */
  static final double[][] SECTIONS = {
    {1.145807, -1.31885, 0.437162},
    {-0.800256, -1.38301, 0.496576},
    {-1.42083, -1.48787, 0.594413},
    {-1.6374, -1.60688, 0.707142},
    {-1.7261, -1.7253, 0.822156},
    {-1.75999, -1.84111, 0.938811}
  };

  static final double GAIN = FACTOR * 2.60687e-5;

  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int MEMORIES = 2 * SECTIONS.length;
  private static final int ROWS = Math.ceilDiv(FACTOR + MEMORIES, LANES.length()) * LANES.length();

  /** A column for each memory, and a last one for the input. */
  private static final double[] MATRIX = new double[ROWS * (MEMORIES + 1)];

  /** Input that has been silent for this long has left the filter, to below -400 dB. */
  private static final int TAIL_SAMPLES = 256;

  static {
    for (int column = 0; column <= MEMORIES; column++) {
      fillColumn(column);
    }
  }

  private double[] present = new double[ROWS];
  private double[] next = new double[ROWS];
  private int silentSamples;

  /** Returns an array that starts with the eight results. It is valid until the next call. */
  double[] next(double input) {
    silentSamples = input == 0 ? silentSamples + 1 : 0;
    if (silentSamples == TAIL_SAMPLES) {
      Arrays.fill(present, 0);
      silentSamples = 0;
    }
    double[] result = next;
    multiply(input, present, result);
    next = present;
    present = result;
    return result;
  }

  /** Two sums, so that each waits on half as many products. */
  private static void multiply(double input, double[] present, double[] result) {
    for (int row = 0; row < ROWS; row += LANES.length()) {
      DoubleVector even = cell(MEMORIES, row).mul(input);
      DoubleVector odd = DoubleVector.zero(LANES);
      for (int m = 0; m < MEMORIES; m += 2) {
        even = cell(m, row).fma(DoubleVector.broadcast(LANES, present[FACTOR + m]), even);
        odd = cell(m + 1, row).fma(DoubleVector.broadcast(LANES, present[FACTOR + m + 1]), odd);
      }
      even.add(odd).intoArray(result, row);
    }
  }

  private static DoubleVector cell(int column, int row) {
    return DoubleVector.fromArray(LANES, MATRIX, column * ROWS + row);
  }

  /** Runs the sections, in direct form II, from one memory or the input alone at 1. */
  private static void fillColumn(int column) {
    double[] state = new double[MEMORIES + 1];
    state[column] = 1;
    for (int step = 0; step < FACTOR; step++) {
      double sample = step == 0 ? GAIN * state[MEMORIES] : 0;
      for (int i = 0; i < SECTIONS.length; i++) {
        double now = sample - SECTIONS[i][1] * state[2 * i] - SECTIONS[i][2] * state[2 * i + 1];
        sample = now + SECTIONS[i][0] * state[2 * i] + state[2 * i + 1];
        state[2 * i + 1] = state[2 * i];
        state[2 * i] = now;
      }
      MATRIX[column * ROWS + step] = sample;
    }
    System.arraycopy(state, 0, MATRIX, column * ROWS + FACTOR, MEMORIES);
  }
}
