package fas.plugins.oscillators;

import static org.junit.jupiter.api.Assertions.assertEquals;

import fas.api.Bank;
import fas.rig.GeneratorRig;
import fas.rig.RigSetup;
import fas.testkit.Spectrum;
import org.junit.jupiter.api.Test;

class AdditiveTest {
  @Test
  void aLitRowSoundsItsOwnPitch() {
    Bank bank = new Bank(400, 10, 16.35);
    GeneratorRig rig = new GeneratorRig(Additive.TYPE, new RigSetup(48_000), bank);
    rig.paint(190, 1, 1, 0, 0).play(0.1);

    assertEquals(bank.hertz(190), Spectrum.of(rig.play(1)[0], 48_000).peakHz(), 0.05);
  }
}
