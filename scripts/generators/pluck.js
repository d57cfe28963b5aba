// Karplus and Strong's string: noise that circles through a delay and a gentle low-pass.
class Pluck extends AudioWorkletProcessor {
  static summary = 'A plucked string.';
  static mono = true;
  static parameterDescriptors = [
    { name: 'decay', unit: 's', minValue: 0.05, maxValue: 10, defaultValue: 2 },
  ];

  constructor({ frequency }) {
    super();
    this.frequency = frequency;
    // The low-pass delays by half a sample, and an all-pass by the fraction that is left over.
    const delay = sampleRate / frequency - 0.5;
    const whole = Math.floor(delay - 0.1);
    this.tuning = (1 - (delay - whole)) / (1 + (delay - whole));
    this.string = new Float32Array(whole >= 2 && frequency >= 8 ? whole : 0);
    this.at = 0;
    this.previous = this.held = 0.5;
  }

  process(inputs, outputs, parameters, note) {
    const { string, tuning } = this;
    if (string.length === 0) return;
    if (note.on) this.pluck();
    const out = outputs[0][0];
    const loss = 0.001 ** (1 / (parameters.decay[0] * this.frequency));
    let { at, previous, held } = this;
    for (let i = 0; i < out.length; i++) {
      const sample = string[at];
      const dull = 0.5 * loss * (sample + previous);
      const tuned = tuning * dull + held;
      held = dull - tuning * tuned;
      previous = sample;
      string[at] = Math.abs(tuned) < 1e-15 ? 0 : tuned;
      if (string[at] === 0) held = 0;
      out[i] = sample;
      if (++at === string.length) at = 0;
    }
    this.at = at;
    this.previous = previous;
    this.held = held;
  }

  pluck() {
    const { string } = this;
    let sum = 0;
    for (let i = 0; i < string.length; i++) sum += string[i] = 2 * Math.random() - 1;
    for (let i = 0; i < string.length; i++) string[i] -= sum / string.length;
    this.previous = this.held = 0;
  }
}

registerProcessor('pluck', Pluck);
