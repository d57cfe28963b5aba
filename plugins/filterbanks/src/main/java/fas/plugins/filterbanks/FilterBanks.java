package fas.plugins.filterbanks;

import fas.api.Host;
import fas.api.Provider;
import fas.api.Sources;
import org.pf4j.Extension;

/** The methods that filter another instrument or a channel. */
@Extension
public final class FilterBanks implements Provider {
  /** What blue means wherever {@link Sources#ofBlue} reads it. */
  static final String SOURCE =
      "The source: a whole number is that instrument, and any other the channel of its whole part";

  @Override
  public void open(Host host) {
    host.offer(Bandpass.TYPE);
    host.offer(Formant.TYPE);
    host.offer(PhaseDistortion.TYPE);
    host.offer(StringResonator.TYPE);
    host.offer(Modal.TYPE);
  }

  /** The fractional part of a blue or an alpha, whatever its sign. */
  static float fraction(float value) {
    return Math.abs(value - (int) value);
  }
}
