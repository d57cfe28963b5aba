package fas.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import fas.testkit.Levels;
import fas.testkit.Signals;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
  private static final int RATE = 44_100;

  @ParameterizedTest
  @CsvSource({
    "moog, 0.8, -12.6, 1.8, -49.8",
    "diode, 0.8, -23.1, -27.5, -68.6",
    "korg, 0.8, 0.1, 8.0, -24.0",
    "korg, 0, -0.1, -6.0, -25.0",
    "three-pole, 0.8, 0.1, 6.2, -32.4"
  })
  void aLadderHasTheGainsOfItsFormula(
      String name, double resonance, double below, double at, double above) {
    Ladder ladder = ladder(name);
    ladder.tune(1000.0 / RATE, resonance);

    assertEquals(below, gainDb(ladder::next, 100), 0.1);
    assertEquals(at, gainDb(ladder::next, 1000), 0.1);
    assertEquals(above, gainDb(ladder::next, 4000), 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"moog", "diode", "korg"})
  void aLinearLadderDiesAwayEvenWithTooMuchResonance(String name) {
    for (double cutoff : new double[] {0.02, 0.11, 0.25, 9}) {
      Ladder ladder = ladder(name);
      ladder.tune(cutoff, 2);

      assertEquals(0, afterAnImpulse(ladder::next, 60 * RATE), "cutoff " + cutoff);
    }
  }

  @Test
  void theStateVariableOutputsMeetAtQAndDieAway() {
    Svf filter = new Svf();
    filter.tune(Svf.warp(1000, RATE), 0.5);

    assertEquals(6.02, gainDb(x -> fed(filter, x).low(), 1000), 0.01);
    assertEquals(6.02, gainDb(x -> fed(filter, x).band(), 1000), 0.01);
    assertEquals(6.02, gainDb(x -> fed(filter, x).high(), 1000), 0.01);
    assertEquals(0, gainDb(x -> fed(filter, x).low(), 10), 0.01);
    assertEquals(0, afterAnImpulse(x -> fed(filter, x).low(), 2000));
  }

  @Test
  void aBiquadFollowsItsDifferenceEquationAndDiesAway() {
    Biquad filter = new Biquad(1, 2, 3, -0.5, 0.25);

    assertEquals(1, filter.next(1));
    assertEquals(2.5, filter.next(0));
    assertEquals(4, filter.next(0));
    assertEquals(0, afterAnImpulse(filter::next, 100));
  }

  private static Svf fed(Svf filter, double input) {
    filter.feed(input);
    return filter;
  }

  private static Ladder ladder(String name) {
    return switch (name) {
      case "moog" -> new MoogLadder();
      case "diode" -> new DiodeLadder();
      case "korg" -> new Korg35();
      default -> new ThreePoleLadder();
    };
  }

  private static double afterAnImpulse(DoubleUnaryOperator filter, int samples) {
    double output = filter.applyAsDouble(1);
    for (int i = 0; i < samples; i++) {
      output = filter.applyAsDouble(0);
    }
    return Math.abs(output);
  }

  private static double gainDb(DoubleUnaryOperator filter, double hertz) {
    float[] output =
        Signals.of(RATE, 1, t -> filter.applyAsDouble(0.5 * Math.sin(2 * Math.PI * hertz * t)));
    return Levels.decibels(Levels.rms(Signals.cut(output, RATE, 0.5, 1)) / Math.sqrt(0.125));
  }
}
