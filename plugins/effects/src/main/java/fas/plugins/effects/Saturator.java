package fas.plugins.effects;

import fas.api.Description;
import fas.api.EffectType;
import fas.api.Parameter;
import fas.api.Preset;
import fas.dsp.Biquad;
import fas.dsp.Ramp;
import fas.dsp.Tails;

/**
 * A soft clipper at eight times the sample rate. As in FAS, only one section filters the way back
 * down. That adds 7.8 dB and a treble peak, around which pieces have been balanced.
 */
final class Saturator extends Side {
  static final EffectType TYPE =
      DryWet.linked(
          0.5,
          0.5,
          TwoSides.linked(
              Saturator::new,
              Description.of(10, "saturator", "Warm, oversampled soft clipping; 7.8 dB louder.")
                  .withParameters(
                      Parameter.of("drive", "gain", 0, 20, 1),
                      Parameter.of("bias", "", 0, 1, 0).withNote("Adds even harmonics"))
                  .withPresets(Preset.of("warm", 0, 0, 2, 0.2, 0, 0.5))
                  .withCredit("After Jonathan Abel and David Berners")));

  private static final int OVERSAMPLING = 8;
  private static final double LOW_PASS_GAIN = 2.60687e-5;

  private final Section[] lowPass = {
    new Section(1.145807, -1.31885, 0.437162),
    new Section(-0.800256, -1.38301, 0.496576),
    new Section(-1.42083, -1.48787, 0.594413),
    new Section(-1.6374, -1.60688, 0.707142),
    new Section(-1.7261, -1.7253, 0.822156),
    new Section(-1.75999, -1.84111, 0.938811)
  };
  private final Section wayDown = new Section(-1.75999, -1.84111, 0.938811);
  private final double[] fine = new double[OVERSAMPLING];
  private final Biquad dcBlock;
  private final Ramp drive = ramp();
  private final Ramp bias = ramp();
  private double rest;

  private Saturator(Settings settings) {
    super(settings);
    // Two poles at 5 Hz, which do the same at an eighth of the cost after the way down.
    double pole = Math.exp(-2 * Math.PI * 5 / rate);
    dcBlock = new Biquad(pole, -2 * pole, pole, -2 * pole, pole * pole);
  }

  @Override
  void tune() {
    glide(drive, OVERSAMPLING * LOW_PASS_GAIN * gain(0));
    glide(bias, gain(1));
  }

  /** Taking off what the bias gives in silence saves a thump when it changes. */
  @Override
  void follow() {
    rest = curve(bias.value());
  }

  @Override
  double next(double input) {
    for (int i = 1; i < OVERSAMPLING; i++) {
      fine[i] = 0;
    }
    fine[0] = drive.value() * input;
    for (Section section : lowPass) {
      section.filter(fine);
    }
    for (int i = 0; i < OVERSAMPLING; i++) {
      fine[i] = curve(fine[i] + bias.value()) - rest;
    }
    wayDown.filter(fine);
    return dcBlock.next(fine[OVERSAMPLING - 1]);
  }

  private static double curve(double x) {
    return x / (1 + Math.abs(x));
  }

  /** (1 + b/z + 1/z²) / (1 + a1/z + a2/z²), with its memories in registers for a whole sample. */
  private static final class Section {
    private final double b;
    private final double minusA1;
    private final double minusA2;
    private double last;
    private double beforeLast;

    Section(double b, double a1, double a2) {
      this.b = b;
      minusA1 = -a1;
      minusA2 = -a2;
    }

    void filter(double[] samples) {
      double one = last;
      double two = beforeLast;
      for (int i = 0; i < OVERSAMPLING; i++) {
        double now = Math.fma(minusA1, one, Math.fma(minusA2, two, samples[i]));
        samples[i] = now + Math.fma(b, one, two);
        two = one;
        one = now;
      }
      boolean spent = Tails.isSpent(Math.abs(one) + Math.abs(two));
      last = spent ? 0 : one;
      beforeLast = spent ? 0 : two;
    }
  }
}
