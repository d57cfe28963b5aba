// A sine through a wavefolder. The brighter the pixel's blue, the more it folds.
class Fold extends AudioWorkletProcessor {
  static summary = 'A folded sine, from pure to brassy.';
  static blue = 'How hard it folds, 0 to 1';
  static mono = true;
  static parameterDescriptors = [{ name: 'depth', minValue: 0, maxValue: 12, defaultValue: 5 }];
  static presets = [{ name: 'brassy', blue: 0.6 }];

  constructor({ frequency }) {
    super();
    this.step = frequency / sampleRate;
    this.phase = Math.random();
    this.drive = 0.5;
  }

  process(inputs, outputs, parameters, note) {
    if (this.step >= 0.5) return;
    const out = outputs[0][0];
    // High rows have less room for harmonics before they alias.
    const room = 0.25 / this.step;
    const target = 0.5 + Math.min(parameters.depth[0] * Math.min(Math.abs(note.blue), 1), room);
    let { phase, drive } = this;
    for (let i = 0; i < out.length; i++) {
      drive += 0.002 * (target - drive);
      out[i] = Math.sin(drive * Math.sin(2 * Math.PI * phase));
      phase += this.step;
      if (phase >= 1) phase -= 1;
    }
    this.phase = phase;
    this.drive = drive;
  }
}

registerProcessor('fold', Fold);
