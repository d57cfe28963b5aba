// Runs beside each script: gives it the globals of an AudioWorklet, and turns the engine's messages
// into calls of its process method. Message.java has the layout of a message.
(function (requestBuffer, replyBuffer, isGenerator, sampleRate, height, octaves, baseHz, seed) {
  'use strict';
  const MAX_SAMPLES = 1024;
  const SAMPLES = 0, RAMP = 1, RAMP_STEP = 2, ROWS = 3, SOURCES = 4, PARAMETERS = 5, HEADER = 68;
  const ROW = 0, LEFT_FROM = 1, LEFT_TO = 2, RIGHT_FROM = 3, RIGHT_TO = 4;
  const BLUE = 5, ALPHA = 6, ONSET = 7, SOURCE = 8, ROW_FLOATS = 9;
  const MAX_SOURCES = 8;

  const request = new Float32Array(new ArrayBuffer(requestBuffer), 4);
  const reply = new Float32Array(new ArrayBuffer(replyBuffer), 4);
  const clock = new Float64Array(1);
  const hertz = (row) => baseHz * 2 ** ((row * octaves) / height);

  // Marsaglia's xorshift, seeded by the engine, so that a session renders the same each time.
  const noise = Int32Array.of(seed | 1);
  Math.random = () => {
    let x = noise[0];
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    noise[0] = x;
    return (x >>> 1) / 2 ** 31;
  };

  let Processor;
  Object.defineProperties(globalThis, {
    // A script's memory is counted from the global object, which must therefore lead to its voices.
    [Symbol('voices')]: { value: () => [voices, effect, Processor] },
    sampleRate: { value: sampleRate },
    currentFrame: { get: () => clock[0] },
    currentTime: { get: () => clock[0] / sampleRate },
    AudioWorkletProcessor: { value: class { port = { postMessage() {} }; } },
    registerProcessor: {
      value(name, type = name) {
        if (typeof type?.prototype?.process !== 'function') {
          throw new TypeError('registerProcessor needs a class with a process method');
        }
        Processor = type;
      },
    },
  });

  /** Channels as process sees them: [[left, right]], each exactly as long as the block. */
  class Port {
    constructor(channelCount) {
      this.left = new Float32Array(MAX_SAMPLES);
      this.right = channelCount === 1 ? this.left : new Float32Array(MAX_SAMPLES);
      this.channels = [this.left, this.right].slice(0, channelCount);
      this.views = new Array(MAX_SAMPLES + 1).fill(null);
    }

    view(samples) {
      return (this.views[samples] ??= [this.channels.map((all) => all.subarray(0, samples))]);
    }

    read(at, samples) {
      const { left, right } = this;
      for (let i = 0; i < samples; i++) {
        left[i] = request[at + i];
        right[i] = request[at + samples + i];
      }
    }

    clear(samples) {
      const { left, right } = this;
      for (let i = 0; i < samples; i++) left[i] = right[i] = 0;
    }
  }

  const inputs = Array.from({ length: MAX_SOURCES + 1 }, () => new Port(2));
  const mix = new Port(2);
  const column = new Float32Array(height * ROW_FLOATS);
  const voices = new Array(height).fill(null);
  const note = { on: false, red: 0.5, green: 0.5, blue: 0.5, alpha: 0.5 };
  const parameters = {};
  const values = [];
  let rowCount = 0;
  let output, effect;

  function voiceOf(row) {
    return (voices[row] ??= new Processor({
      row,
      frequency: hertz(row),
      bandwidth: hertz(row + 1) - hertz(row - 1),
    }));
  }

  function playRow(at, samples, ramp, rampStep) {
    note.on = column[at + ONSET] !== 0;
    note.red = column[at + LEFT_TO];
    note.green = column[at + RIGHT_TO];
    note.blue = column[at + BLUE];
    note.alpha = column[at + ALPHA];
    column[at + ONSET] = 0;
    output.clear(samples);
    const input = inputs[column[at + SOURCE] | 0];
    voiceOf(column[at + ROW] | 0).process(input.view(samples), output.view(samples), parameters, note);
    addRamped(mix.left, output.left, at + LEFT_FROM, samples, ramp, rampStep);
    addRamped(mix.right, output.right, at + RIGHT_FROM, samples, ramp, rampStep);
  }

  function addRamped(sum, sound, at, samples, ramp, rampStep) {
    const change = column[at + 1] - column[at];
    const start = column[at] + change * ramp;
    const step = change * rampStep;
    for (let i = 0; i < samples; i++) sum[i] += sound[i] * (start + step * i);
  }

  /** Plays the message at an index of the request, and returns the index of the next. */
  function play(start, replyAt) {
    const samples = request[start + SAMPLES] | 0;
    const rows = request[start + ROWS] | 0;
    const sources = request[start + SOURCES] | 0;
    let at = start + HEADER;
    for (let i = 0; i < values.length; i++) values[i][0] = request[start + PARAMETERS + i];
    if (rows >= 0) {
      rowCount = rows;
      for (let i = 0; i < rows * ROW_FLOATS; i++) column[i] = request[at++];
    }
    for (let i = 0; i < sources; i++, at += 2 * samples) inputs[i].read(at, samples);

    mix.clear(samples);
    if (isGenerator) {
      for (let i = 0; i < rowCount; i++) {
        playRow(i * ROW_FLOATS, samples, request[start + RAMP], request[start + RAMP_STEP]);
      }
    } else {
      effect.process(inputs[0].view(samples), mix.view(samples), parameters);
    }
    const { left, right } = mix;
    for (let i = 0; i < samples; i++) {
      reply[replyAt + 2 * i] = left[i];
      reply[replyAt + 2 * i + 1] = right[i];
    }
    clock[0] += samples;
    return at;
  }

  const words = (value = '') => String(value).replace(/\s+/g, ' ');

  function number(value, what) {
    if (typeof value !== 'number' || Number.isNaN(value)) {
      throw new TypeError(`${what} must be a number`);
    }
    return value;
  }

  function declare(descriptor) {
    const { name, minValue = -Infinity, maxValue = Infinity, defaultValue = 0 } = descriptor;
    if (typeof name !== 'string' || Object.hasOwn(parameters, name)) {
      throw new TypeError('each of parameterDescriptors needs a name of its own');
    }
    const numbers = [minValue, maxValue, defaultValue].map((each) => number(each, `the range of ${name}`));
    if (!(minValue <= defaultValue && defaultValue <= maxValue && Number.isFinite(defaultValue))) {
      throw new RangeError(`the defaultValue of ${name} must lie from minValue to maxValue`);
    }
    values.push((parameters[name] = Float32Array.of(defaultValue)));
    return ['parameter', name, descriptor.unit, ...numbers, Boolean(descriptor.takesZero)];
  }

  function preset({ name = 'default', blue = 0, alpha = 0, values = [] }) {
    return ['preset', name, ...[blue, alpha, ...values].map((each) => number(each, `a value of ${name}`))];
  }

  return {
    /** Readies what the script has registered, and describes it in lines of tabbed fields. */
    start() {
      if (!Processor) throw new Error('it never calls registerProcessor');
      const lines = [
        ['about', Processor.summary, Processor.blue, Processor.alpha, Boolean(Processor.usesSource)],
        ...Array.from(Processor.parameterDescriptors ?? [], declare),
        ...Array.from(Processor.presets ?? [], preset),
      ];
      output = new Port(Processor.mono ? 1 : 2);
      if (!isGenerator) effect = new Processor({});
      return lines.map((fields) => fields.map((field) => words(field)).join('\t')).join('\n');
    },

    /** Plays every message of the request, and returns how many floats the reply has. */
    run(floats) {
      let replied = 0;
      for (let at = 0; at < floats; ) {
        const samples = request[at + SAMPLES] | 0;
        at = play(at, replied);
        replied += 2 * samples;
      }
      return replied;
    },
  };
});
