// An echo that crosses from one side to the other at each repeat.
class PingPong extends AudioWorkletProcessor {
  static summary = 'An echo that bounces between left and right.';
  static parameterDescriptors = [
    { name: 'time', unit: 's', minValue: 0.01, maxValue: 2, defaultValue: 0.3 },
    { name: 'feedback', minValue: 0, maxValue: 0.95, defaultValue: 0.5 },
    { name: 'level', minValue: 0, maxValue: 1, defaultValue: 0.5 },
  ];

  leftLine = new Float32Array(2 * sampleRate + 1);
  rightLine = new Float32Array(2 * sampleRate + 1);
  at = 0;

  process(inputs, outputs, parameters) {
    const inLeft = inputs[0][0], inRight = inputs[0][1];
    const left = outputs[0][0], right = outputs[0][1];
    const { leftLine, rightLine } = this;
    const size = leftLine.length;
    const delay = Math.round(parameters.time[0] * sampleRate);
    const feedback = parameters.feedback[0];
    const level = parameters.level[0];
    let { at } = this;
    for (let i = 0; i < left.length; i++) {
      const then = (at + size - delay) % size;
      left[i] = inLeft[i] + level * leftLine[then];
      right[i] = inRight[i] + level * rightLine[then];
      leftLine[at] = flush(0.5 * (inLeft[i] + inRight[i]) + feedback * rightLine[then]);
      rightLine[at] = flush(feedback * leftLine[then]);
      at = (at + 1) % size;
    }
    this.at = at;
  }
}

// Left to decay for ever, an echo would end in subnormal numbers, which are slow.
function flush(sample) {
  return Math.abs(sample) < 1e-15 ? 0 : sample;
}

registerProcessor('ping-pong', PingPong);
