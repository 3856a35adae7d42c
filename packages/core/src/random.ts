import { checkInteger } from './checks.js';

/** A bijection on 32-bit words in which every input bit affects every output bit. */
export function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** A generator's four words, for skipping ahead. */
export let stateOf: (random: Random) => Int32Array;

/** Seeded pseudo-random numbers (xoshiro128**). Not for cryptography. */
export class Random {
  private readonly state = new Int32Array(4);

  static {
    stateOf = (random) => random.state;
  }

  /** @param seed - Any safe integer. */
  constructor(seed = 0) {
    checkInteger('Random', 'seed', seed, Number.MIN_SAFE_INTEGER);
    const high = scramble(Math.floor(seed / 2 ** 32) | 0);
    for (let i = 0; i < 4; i++) {
      this.state[i] = scramble(scramble((seed | 0) + Math.imul(i + 1, 0x9e3779b9)) ^ high);
    }
  }

  /** Uniform in [0, 1), with 53 random bits. */
  next(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  /** A uniform integer in [0, bound). */
  integer(bound: number): number {
    checkInteger('Random.integer', 'bound', bound, 1);
    return Math.floor(this.next() * bound);
  }

  /** Standard normal, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  private word(): number {
    const s = this.state;
    const result = Math.imul(rotateLeft(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotateLeft(s[3], 11);
    return result;
  }
}

/** A well-mixed 32-bit hash of a position. */
export function hashCell(i: number, j: number): number {
  return scramble(Math.imul(i, 0x9e3779b1) + Math.imul(j ^ (j >>> 15), 0x7feb352d));
}
