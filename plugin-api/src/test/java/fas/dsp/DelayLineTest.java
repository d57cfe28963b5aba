package fas.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DelayLineTest {
  @Test
  void itReadsWholeDelaysAndACubicBetweenThemExactly() {
    DelayLine line = new DelayLine(7);
    for (int n = 0; n < 10; n++) {
      line.write(n * n * n);
    }

    assertEquals(729, line.read(1));
    assertEquals(27, line.read(7));
    assertEquals(Math.pow(6.75, 3), line.readBetween(3.25), 1e-3);
  }
}
