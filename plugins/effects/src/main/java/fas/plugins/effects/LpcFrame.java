package fas.plugins.effects;

/** What the codec keeps of one frame, as the decoder gets it: quantised. */
final class LpcFrame {
  static final int ORDER = 10;

  final double[] reflections = new double[ORDER];
  final boolean[] voicedHalves = new boolean[2];
  double gain;
  double period;

  void copy(LpcFrame other) {
    System.arraycopy(other.reflections, 0, reflections, 0, ORDER);
    System.arraycopy(other.voicedHalves, 0, voicedHalves, 0, voicedHalves.length);
    gain = other.gain;
    period = other.period;
  }
}
