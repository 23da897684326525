// Unpacks the program. LZMA takes a third off what gzip leaves, and asks nothing of the server.

const HEADER = 13;
const LONGEST_MATCH = 273;
const STATES = 12;
/** The states from this one up follow a match. */
const AFTER_MATCH = 7;
const END_MARK = -1;

/**
 * Each is the chance in 2048 that a bit is 0.
 * @param {number} count
 * @returns {Uint16Array}
 */
function chances(count) {
  return new Uint16Array(count).fill(1024);
}

class RangeDecoder {
  range = -1;
  code = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = HEADER;
    while (this.at < HEADER + 5) this.code = (this.code << 8) | bytes[this.at++];
  }

  /** @returns {void} */
  refill() {
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.code = (this.code << 8) | this.bytes[this.at++];
    }
  }

  /**
   * @param {Uint16Array} model
   * @param {number} index
   * @returns {number}
   */
  bit(model, index) {
    const chance = model[index];
    const bound = Math.imul(this.range >>> 11, chance);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    model[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    this.range = bit ? (this.range - bound) | 0 : bound;
    if (bit) this.code = (this.code - bound) | 0;
    this.refill();
    return bit;
  }

  /**
   * A number of so many bits, each in the light of those before it.
   * @param {Uint16Array} model
   * @param {number} base
   * @param {number} bits
   * @returns {number}
   */
  tree(model, base, bits) {
    let node = 1;
    while (node >> bits === 0) node = 2 * node + this.bit(model, base + node);
    return node - (1 << bits);
  }

  /**
   * The same with the lowest bit first.
   * @param {Uint16Array} model
   * @param {number} base
   * @param {number} bits
   * @returns {number}
   */
  reversed(model, base, bits) {
    const number = this.tree(model, base, bits);
    let turned = 0;
    for (let bit = 0; bit < bits; bit++) turned = 2 * turned + ((number >> bit) & 1);
    return turned;
  }

  /**
   * Bits that are as often 0 as 1.
   * @param {number} bits
   * @returns {number}
   */
  plain(bits) {
    let number = 0;
    while (bits-- > 0) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      if (bit) this.code = (this.code - this.range) | 0;
      number = 2 * number + bit;
      this.refill();
    }
    return number;
  }

  /**
   * @param {Uint16Array} model
   * @returns {number}
   */
  length(model) {
    if (!this.bit(model, 0)) return 2 + this.tree(model, 8, 3);
    return this.bit(model, 1) ? 18 + this.tree(model, 256, 8) : 10 + this.tree(model, 16, 3);
  }
}

/**
 * Reads what `xz --format=lzma` writes with `lc=3,lp=0,pb=0`.
 * @param {Uint8Array} packed
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function unpack(packed) {
  const coder = new RangeDecoder(packed);
  const [isMatch, isRepeat, isLong, isOlder, isThird, isFourth] = Array(6).fill(STATES).map(chances);
  const [literals, lengths, repeatLengths] = [0x300 << 3, 512, 512].map(chances);
  const [slots, near, aligned] = [4 << 6, 128, 16].map(chances);
  /** The last four, newest first. A distance of 0 is the byte before. */
  const distances = new Int32Array(4);
  let out = new Uint8Array(packed.length);
  let [end, state] = [0, 0];

  /** @returns {number} */
  const literal = () => {
    const base = 0x300 * (out[Math.max(end - 1, 0)] >> 5);
    // After a match, the byte that would have continued it is a guide for as long as it agrees.
    const guide = state < AFTER_MATCH ? 0 : out[end - distances[0] - 1];
    let [node, guided] = [1, state >= AFTER_MATCH];
    for (let place = 7; place >= 0; place--) {
      const expected = (guide >> place) & 1;
      const bit = coder.bit(literals, base + node + (guided ? (1 + expected) << 8 : 0));
      guided &&= bit === expected;
      node = 2 * node + bit;
    }
    return node & 0xff;
  };
  /** @type {(length: number) => number} */
  const distance = (length) => {
    const slot = coder.tree(slots, Math.min(length - 2, 3) << 6, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << bits;
    if (slot < 14) return least + coder.reversed(near, least - slot, bits);
    return least | (coder.plain(bits - 4) << 4) | coder.reversed(aligned, 0, 4);
  };

  while (coder.at <= packed.length) {
    if (end + LONGEST_MATCH > out.length) {
      const larger = new Uint8Array(2 * out.length + LONGEST_MATCH);
      larger.set(out);
      out = larger;
    }
    if (!coder.bit(isMatch, state)) {
      out[end] = literal();
      end++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    const afterLiteral = state < AFTER_MATCH;
    let length = 1;
    if (coder.bit(isRepeat, state)) {
      const age = coder.bit(isOlder, state) && 1 + (coder.bit(isThird, state) && 1 + coder.bit(isFourth, state));
      if (age > 0 || coder.bit(isLong, state)) length = coder.length(repeatLengths);
      const again = distances[age];
      distances.copyWithin(1, 0, age)[0] = again;
      state = !afterLiteral ? 11 : length === 1 ? 9 : 8;
    } else {
      length = coder.length(lengths);
      distances.copyWithin(1, 0)[0] = distance(length);
      if (distances[0] === END_MARK) return out.subarray(0, end);
      state = afterLiteral ? 7 : 10;
    }
    for (const back = distances[0] + 1; length > 0; length--, end++) out[end] = out[end - back];
  }
  throw new Error("the program's file is cut short or damaged");
}
