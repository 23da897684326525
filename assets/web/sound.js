// Plays each frame's samples where the last frame's end. The program keeps the queue short.

const RATE = 48_000;

/** @type {AudioContext | undefined} */
let context;
/** Where the queue ends, in samples by the context's clock. */
let end = 0;

/**
 * Browsers allow sound only once the user has done something.
 * @returns {void}
 */
export function allow() {
  if (!("AudioContext" in window)) return;
  context ??= new AudioContext({ sampleRate: RATE });
  if (context.state !== "running") void context.resume();
}

/** @returns {number | undefined} */
export function queued() {
  return context?.state === "running" ? end / RATE - context.currentTime : undefined;
}

/**
 * @param {Float32Array} samples
 * @param {number} silence
 * @returns {void}
 */
export function play(samples, silence) {
  const length = samples.length / 2;
  if (!context || length === 0) return;
  const buffer = context.createBuffer(2, length, RATE);
  for (const side of [0, 1]) {
    const channel = buffer.getChannelData(side);
    for (let at = 0; at < length; at++) channel[at] = samples[2 * at + side];
  }
  if (silence > 0) end = Math.round((context.currentTime + silence) * RATE);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start(end / RATE);
  end += length;
}
