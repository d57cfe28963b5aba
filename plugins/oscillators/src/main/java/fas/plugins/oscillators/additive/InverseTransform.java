package fas.plugins.oscillators.additive;

import static fas.dsp.Lanes.all;
import static fas.dsp.Lanes.load;
import static fas.plugins.oscillators.additive.Scratch.LEFT_IMAGINARY;
import static fas.plugins.oscillators.additive.Scratch.LEFT_REAL;
import static fas.plugins.oscillators.additive.Scratch.RIGHT_IMAGINARY;
import static fas.plugins.oscillators.additive.Scratch.RIGHT_REAL;

import fas.dsp.Lanes;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Turns a stereo spectrum of lobes into samples, and divides the window out. Immutable.
 *
 * <p>Each lane holds one of several consecutive samples. The first stage of the FFT is a plain sum,
 * which gives each lane a short spectrum of its own and skips the empty bins at the top. The other
 * stages then treat whole vectors as numbers, so no lane ever meets another.
 */
final class InverseTransform {
  private static final int WIDTH = Lanes.COUNT;

  /** A complex vector is its real half, then its imaginary half. A point is left, then right. */
  private static final int COMPLEX = 2 * WIDTH;

  private static final int POINT = 2 * COMPLEX;
  private static final int GRID = Scratch.FREE;

  private final int size;
  private final int points;
  private final float[] sumTwiddles;
  private final float[] laneTwiddles;
  private final float[] stageTwiddles;
  private final float[] unwindow;

  /** A transform whose size is a power of two from 512 to {@link Scratch#LARGEST_SIZE}. */
  InverseTransform(int size) {
    this.size = size;
    points = size / WIDTH;
    sumTwiddles = twiddles(WIDTH, WIDTH, (alias, lane) -> (double) alias * lane / WIDTH);
    laneTwiddles =
        twiddles(points, WIDTH, (bin, lane) -> (bin - Lobes.STRIDE) * (lane - size / 4.0) / size);
    stageTwiddles = twiddles(points / 2, 1, (point, _) -> (double) point / points);
    unwindow = new float[longest()];
    for (int i = 0; i < unwindow.length; i++) {
      unwindow[i] = (float) (1 / KaiserBessel.window((double) i / size - 0.25));
    }
  }

  /** How many samples a transform can give. The one at half this index is the segment's centre. */
  int longest() {
    return size / 2;
  }

  /** Empties the spectrum, for lobes that reach this far. */
  void clear(float[] scratch, int bins) {
    for (int half = LEFT_REAL; half <= RIGHT_IMAGINARY; half += Scratch.BINS) {
      Arrays.fill(scratch, half, half + Math.ceilDiv(bins, points) * points, 0);
    }
  }

  /** Writes {@link #longest} samples to each side. */
  void run(float[] scratch, int bins, float[] left, float[] right) {
    int aliases = Math.ceilDiv(bins, points);
    for (int bin = 0; bin < points; bin++) {
      sumAliases(scratch, bin, aliases);
    }
    for (int half = 1; half < points / 2; half *= 2) {
      stage(scratch, half);
    }
    lastStage(scratch, GRID, left);
    lastStage(scratch, GRID + COMPLEX, right);
  }

  /** Sums the bins that a lane cannot tell apart, as it sees only one sample in each vector. */
  private void sumAliases(float[] scratch, int bin, int aliases) {
    FloatVector leftReal = FloatVector.zero(Lanes.FLOATS);
    FloatVector leftImaginary = leftReal;
    FloatVector rightReal = leftReal;
    FloatVector rightImaginary = leftReal;
    for (int at = bin, twiddle = 0; at < aliases * points; at += points, twiddle += COMPLEX) {
      FloatVector cos = load(sumTwiddles, twiddle);
      FloatVector sin = load(sumTwiddles, twiddle + WIDTH);
      FloatVector real = all(scratch[LEFT_REAL + at]);
      FloatVector imaginary = all(scratch[LEFT_IMAGINARY + at]);
      leftReal = real.mul(cos).sub(imaginary.mul(sin)).add(leftReal);
      leftImaginary = real.fma(sin, imaginary.fma(cos, leftImaginary));
      real = all(scratch[RIGHT_REAL + at]);
      imaginary = all(scratch[RIGHT_IMAGINARY + at]);
      rightReal = real.mul(cos).sub(imaginary.mul(sin)).add(rightReal);
      rightImaginary = real.fma(sin, imaginary.fma(cos, rightImaginary));
    }
    int reversed = Integer.reverse(bin - Lobes.STRIDE) >>> Integer.numberOfLeadingZeros(points - 1);
    int at = GRID + reversed * POINT;
    FloatVector cos = load(laneTwiddles, bin * COMPLEX);
    FloatVector sin = load(laneTwiddles, bin * COMPLEX + WIDTH);
    leftReal.mul(cos).sub(leftImaginary.mul(sin)).intoArray(scratch, at);
    leftReal.fma(sin, leftImaginary.mul(cos)).intoArray(scratch, at + WIDTH);
    rightReal.mul(cos).sub(rightImaginary.mul(sin)).intoArray(scratch, at + COMPLEX);
    rightReal.fma(sin, rightImaginary.mul(cos)).intoArray(scratch, at + COMPLEX + WIDTH);
  }

  /** Joins pairs of transforms of {@code half} points. */
  private void stage(float[] scratch, int half) {
    int apart = half * POINT;
    int turn = points / half;
    for (int pair = 0; pair < points; pair++) {
      int point = (pair >> 1) & (half - 1);
      int at = GRID + (pair + (pair & -(2 * half))) * COMPLEX;
      FloatVector cos = all(stageTwiddles[point * turn]);
      FloatVector sin = all(stageTwiddles[point * turn + 1]);
      FloatVector real = load(scratch, at + apart);
      FloatVector imaginary = load(scratch, at + apart + WIDTH);
      FloatVector turnedReal = real.mul(cos).sub(imaginary.mul(sin));
      FloatVector turnedImaginary = real.fma(sin, imaginary.mul(cos));
      real = load(scratch, at);
      imaginary = load(scratch, at + WIDTH);
      real.add(turnedReal).intoArray(scratch, at);
      imaginary.add(turnedImaginary).intoArray(scratch, at + WIDTH);
      real.sub(turnedReal).intoArray(scratch, at + apart);
      imaginary.sub(turnedImaginary).intoArray(scratch, at + apart + WIDTH);
    }
  }

  /** Of the last stage, only the real part of the first half is wanted. */
  private void lastStage(float[] scratch, int side, float[] samples) {
    int apart = points / 2 * POINT;
    for (int point = 0; point < points / 2; point++) {
      int at = side + point * POINT;
      load(scratch, at + apart)
          .fma(all(stageTwiddles[2 * point]), load(scratch, at))
          .sub(load(scratch, at + apart + WIDTH).mul(stageTwiddles[2 * point + 1]))
          .mul(load(unwindow, point * WIDTH))
          .intoArray(samples, point * WIDTH);
    }
  }

  private interface Angle {
    double cycles(int index, int lane);
  }

  private static float[] twiddles(int count, int lanes, Angle angle) {
    float[] table = new float[2 * count * lanes];
    for (int index = 0; index < count; index++) {
      for (int lane = 0; lane < lanes; lane++) {
        double radians = Math.TAU * angle.cycles(index, lane);
        table[2 * index * lanes + lane] = (float) Math.cos(radians);
        table[(2 * index + 1) * lanes + lane] = (float) Math.sin(radians);
      }
    }
    return table;
  }
}
