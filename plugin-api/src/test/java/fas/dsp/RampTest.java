package fas.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;

class RampTest {
  @Test
  void itSetsOutFromWhereItIsAndArrivesExactly() {
    Ramp ramp = new Ramp(0);
    ramp.glideTo(4, 4);
    assertEquals(1, ramp.next());

    ramp.glideTo(0.1, 3);

    assertEquals(0.7, ramp.next(), 1e-12);
    assertEquals(0.4, ramp.next(), 1e-12);
    assertEquals(0.1, ramp.next());
    assertFalse(ramp.isMoving());
  }
}
