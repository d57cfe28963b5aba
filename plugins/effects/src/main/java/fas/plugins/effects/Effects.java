package fas.plugins.effects;

import fas.api.EffectType;
import fas.api.Host;
import fas.api.Provider;
import java.util.List;
import org.pf4j.Extension;

/** The channel effects, 0 to 28. */
@Extension
public final class Effects implements Provider {
  static final List<EffectType> TYPES =
      List.of(
          Convolution.TYPE,
          ZitaReverb.TYPE,
          FdnReverb.TYPE,
          AutoWah.TYPE,
          Phaser.TYPE,
          Comb.TYPE,
          Delay.TYPE,
          SmoothDelay.TYPE,
          Bitcrush.TYPE,
          Distortion.TYPE,
          Saturator.TYPE,
          Compressor.TYPE,
          Limiter.TYPE,
          Clip.TYPE,
          Butterworth.LOW_PASS,
          Butterworth.HIGH_PASS,
          ButterworthBand.PASS,
          ButterworthBand.REJECT,
          Equalizer.TYPE,
          LadderFilter.MOOG,
          LadderFilter.DIODE,
          Korg35Filter.TYPE,
          ThreePoleFilter.TYPE,
          Tb303.TYPE,
          Fold.TYPE,
          DcBlock.TYPE,
          Lpc.TYPE,
          Waveset.TYPE,
          Panner.TYPE);

  @Override
  public void open(Host host) {
    TYPES.forEach(host::offer);
  }
}
