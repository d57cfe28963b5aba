class Tremolo extends AudioWorkletProcessor {
  static summary = 'Swells the level up and down.';
  static parameterDescriptors = [
    { name: 'rate', unit: 'Hz', minValue: 0, maxValue: 40, defaultValue: 5 },
    { name: 'depth', minValue: 0, maxValue: 1, defaultValue: 0.6 },
  ];

  phase = 0;

  process(inputs, outputs, parameters) {
    const input = inputs[0], output = outputs[0];
    const step = parameters.rate[0] / sampleRate;
    const depth = parameters.depth[0];
    let { phase } = this;
    for (let i = 0; i < output[0].length; i++) {
      const gain = 1 - depth * Math.sin(Math.PI * phase) ** 2;
      output[0][i] = input[0][i] * gain;
      output[1][i] = input[1][i] * gain;
      phase += step;
      if (phase >= 1) phase -= 1;
    }
    this.phase = phase;
  }
}

registerProcessor('tremolo', Tremolo);
