package fas.plugins.oscillators.subtractive;

import fas.api.Bank;
import fas.api.Generator;
import fas.api.Note;
import fas.api.Setup;
import fas.api.StereoVoice;
import fas.api.Voice;
import fas.dsp.DiodeLadder;
import fas.dsp.Korg35;
import fas.dsp.Ladder;
import fas.dsp.MoogLadder;
import fas.dsp.ThreePoleLadder;

/** One row of the subtractive method's pitched waveforms, a sample at a time in doubles. */
final class PlainSubtractive implements StereoVoice {
  private final double step;
  private final Ladder[] filters = {
    new MoogLadder(), new DiodeLadder(), new Korg35(), new ThreePoleLadder()
  };
  private double phase;
  private double triangle;
  private double cutoffFrom;
  private double cutoffTo;
  private double resonanceFrom;
  private double resonanceTo;

  private PlainSubtractive(double step) {
    this.step = step;
  }

  static Generator create(Setup setup, Bank bank) {
    return Voice.generator(
        setup, bank, row -> new PlainSubtractive(bank.hertz(row) / setup.sampleRate()));
  }

  @Override
  public void start(Note note) {
    aim(note);
  }

  /** Renders a whole note time. */
  @Override
  public void render(Note note, float[] left, float[] right, int from, int to) {
    aim(note);
    int filter = (int) note.parameter(0);
    for (int i = from; i < to; i++) {
      double y = oscillate(Math.abs((int) Math.floor(note.alpha())) % 6);
      if (filter < filters.length) {
        double t = note.ramp(i);
        filters[filter].tune(
            cutoffFrom + (cutoffTo - cutoffFrom) * t,
            resonanceFrom + (resonanceTo - resonanceFrom) * t);
        y = filters[filter].next(y);
      }
      left[i] = right[i] = (float) y;
    }
  }

  private void aim(Note note) {
    cutoffFrom = cutoffTo;
    resonanceFrom = resonanceTo;
    cutoffTo = Math.min(step * Math.abs(note.blue()), Ladder.HIGHEST_CUTOFF);
    resonanceTo = Math.abs(note.alpha()) % 1;
  }

  private double oscillate(int waveform) {
    double x = phase;
    phase = (phase + step) % 1;
    double edges = blep(x) - blep((x + 0.5) % 1);
    return switch (waveform) {
      case 0 -> 2 * x - 1 - blep(x);
      case 1 -> (x < 0.5 ? 1 : -1) + edges;
      default -> {
        double sharp = 2 * Math.abs(2 * x - 1) - 1 + edges;
        triangle += Math.min(1, 2 * Math.PI * step) * (sharp - triangle);
        yield triangle;
      }
    };
  }

  private double blep(double x) {
    if (x < step) {
      return -Math.pow(1 - x / step, 2);
    }
    return x > 1 - step ? Math.pow(1 + (x - 1) / step, 2) : 0;
  }
}
