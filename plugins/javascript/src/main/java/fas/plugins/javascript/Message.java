package fas.plugins.javascript;

import fas.api.Block;
import fas.api.Parameter;
import java.nio.FloatBuffer;
import java.util.List;

/**
 * One block of work for a script, as floats; {@code driver.js} reads it. First a header: samples,
 * ramp, ramp step, row count (-1 to keep the rows), source count, parameters. Then the rows, and
 * then each source's left and right. [audio]
 */
final class Message {
  /** Five fields, and the 63 parameters that a generator may have. */
  static final int HEADER = 68;

  static final int ROW_FLOATS = 9;
  static final int MAX_SOURCES = 8;

  private static final int ROWS = 3;
  private static final int SOURCES = 4;
  private static final int PARAMETERS = 5;

  private final float[] floats;
  private final FloatBuffer view;
  private final float[] min;
  private final float[] max;
  private int length;

  Message(int height, List<Parameter> parameters) {
    floats = new float[longest(height)];
    view = FloatBuffer.wrap(floats);
    min = new float[Math.min(parameters.size(), HEADER - PARAMETERS)];
    max = new float[min.length];
    for (int i = 0; i < min.length; i++) {
      min[i] = parameters.get(i).min();
      max[i] = parameters.get(i).max();
    }
  }

  static int longest(int height) {
    return HEADER + height * ROW_FLOATS + MAX_SOURCES * 2 * Block.MAX_SAMPLES;
  }

  int parameterCount() {
    return min.length;
  }

  /** Sets a parameter for this message and later ones. As on the web, it is held to its range. */
  void set(int parameter, float value) {
    floats[PARAMETERS + parameter] = Math.clamp(value, min[parameter], max[parameter]);
  }

  void begin(int samples, float ramp, float rampStep) {
    floats[0] = samples;
    floats[1] = ramp;
    floats[2] = rampStep;
    floats[ROWS] = -1;
    floats[SOURCES] = 0;
    length = HEADER;
  }

  /** Says that {@code count} rows follow, each of {@link #ROW_FLOATS} calls of {@link #add}. */
  void announceRows(int count) {
    floats[ROWS] = count;
  }

  void add(float value) {
    floats[length++] = value;
  }

  void addSource(float[] left, float[] right, int from) {
    int samples = samples();
    System.arraycopy(left, from, floats, length, samples);
    System.arraycopy(right, from, floats, length + samples, samples);
    length += 2 * samples;
    floats[SOURCES]++;
  }

  int samples() {
    return (int) floats[0];
  }

  FloatBuffer floats() {
    return view;
  }

  int length() {
    return length;
  }
}
