// Reads another instrument or a channel, and multiplies it by a sine at the row's pitch.
class Ring extends AudioWorkletProcessor {
  static summary = 'A ring modulator for each row.';
  static blue = 'The source: an instrument if whole, else a channel';
  static usesSource = true;

  constructor({ frequency }) {
    super();
    this.step = frequency / sampleRate;
    this.phase = 0.25;
  }

  process(inputs, outputs) {
    if (this.step >= 0.5) return;
    const inLeft = inputs[0][0], inRight = inputs[0][1];
    const left = outputs[0][0], right = outputs[0][1];
    let { phase } = this;
    for (let i = 0; i < left.length; i++) {
      const carrier = Math.sin(2 * Math.PI * phase);
      left[i] = inLeft[i] * carrier;
      right[i] = inRight[i] * carrier;
      phase += this.step;
      if (phase >= 1) phase -= 1;
    }
    this.phase = phase;
  }
}

registerProcessor('ring', Ring);
