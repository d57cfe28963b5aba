package fas.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A complex FFT by Stockham's self-sorting passes, in the four-step arrangement: the points are a
 * table whose columns are transformed side by side, then turned and transformed again. So every
 * pass works on runs at least a vector long.
 */
final class ComplexFft {
  private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;
  private static final int ROWS = 16;

  private final int size;
  private final int rows;
  private final float[] cos;
  private final float[] sin;
  private final float[] turnCos;
  private final float[] turnSin;
  private float[] real;
  private float[] imaginary;
  private float[] nextReal;
  private float[] nextImaginary;

  ComplexFft(int size) {
    this.size = size;
    rows = Math.min(ROWS, size);
    cos = new float[size];
    sin = new float[size];
    for (int i = 0; i < size; i++) {
      cos[i] = (float) Math.cos(2 * Math.PI * i / size);
      sin[i] = (float) -Math.sin(2 * Math.PI * i / size);
    }
    turnCos = new float[size];
    turnSin = new float[size];
    int columns = size / rows;
    for (int i = 0; i < size; i++) {
      turnCos[i] = cos[(i / columns) * (i % columns)];
      turnSin[i] = sin[(i / columns) * (i % columns)];
    }
    real = new float[size];
    imaginary = new float[size];
    nextReal = new float[size];
    nextImaginary = new float[size];
  }

  /** The input before {@link #transform} and the result after it, which may be another array. */
  float[] real() {
    return real;
  }

  /** As {@link #real}. */
  float[] imaginary() {
    return imaginary;
  }

  void transform() {
    transformColumns(size / rows);
    twiddle();
    transpose(real, nextReal);
    transpose(imaginary, nextImaginary);
    swap();
    transformColumns(rows);
  }

  private void transformColumns(int columns) {
    for (int run = columns; run < size; run *= 2) {
      if (run >= LANES.length()) {
        vectorPass(run);
      } else {
        scalarPass(run);
      }
      swap();
    }
  }

  private void vectorPass(int run) {
    int half = size / 2;
    for (int i = 0; i < half; i += LANES.length()) {
      int start = i & -run;
      FloatVector ar = FloatVector.fromArray(LANES, real, i);
      FloatVector ai = FloatVector.fromArray(LANES, imaginary, i);
      FloatVector br = FloatVector.fromArray(LANES, real, i + half);
      FloatVector bi = FloatVector.fromArray(LANES, imaginary, i + half);
      FloatVector c = FloatVector.broadcast(LANES, cos[start]);
      FloatVector s = FloatVector.broadcast(LANES, sin[start]);
      FloatVector dr = ar.sub(br);
      FloatVector di = ai.sub(bi);
      ar.add(br).intoArray(nextReal, i + start);
      ai.add(bi).intoArray(nextImaginary, i + start);
      dr.mul(c).sub(di.mul(s)).intoArray(nextReal, i + start + run);
      dr.mul(s).add(di.mul(c)).intoArray(nextImaginary, i + start + run);
    }
  }

  private void scalarPass(int run) {
    int half = size / 2;
    for (int i = 0; i < half; i++) {
      int start = i & -run;
      float dr = real[i] - real[i + half];
      float di = imaginary[i] - imaginary[i + half];
      nextReal[i + start] = real[i] + real[i + half];
      nextImaginary[i + start] = imaginary[i] + imaginary[i + half];
      nextReal[i + start + run] = dr * cos[start] - di * sin[start];
      nextImaginary[i + start + run] = dr * sin[start] + di * cos[start];
    }
  }

  /** With one column every factor is 1, and nothing need be done. */
  private void twiddle() {
    for (int i = 0; i < LANES.loopBound(size); i += LANES.length()) {
      FloatVector re = FloatVector.fromArray(LANES, real, i);
      FloatVector im = FloatVector.fromArray(LANES, imaginary, i);
      FloatVector c = FloatVector.fromArray(LANES, turnCos, i);
      FloatVector s = FloatVector.fromArray(LANES, turnSin, i);
      re.mul(c).sub(im.mul(s)).intoArray(real, i);
      re.mul(s).add(im.mul(c)).intoArray(imaginary, i);
    }
  }

  private void transpose(float[] table, float[] turned) {
    int columns = size / rows;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        turned[column * ROWS + row] = table[row * columns + column];
      }
    }
  }

  private void swap() {
    float[] oldReal = real;
    float[] oldImaginary = imaginary;
    real = nextReal;
    imaginary = nextImaginary;
    nextReal = oldReal;
    nextImaginary = oldImaginary;
  }
}
