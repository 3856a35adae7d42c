// Lets a block draw the random numbers that it would have drawn after all the blocks before it. A draw is a linear map
// of the generator's 128 bits over GF(2), so n draws are a product of that map's repeated squares (Haramoto, Matsumoto,
// Nishimura, Panneton and L'Ecuyer, "Efficient jump ahead for F2-linear random number generators", 2008).

import { Random, stateOf } from './random.js';

const WORDS = 4;
const BITS = 32 * WORDS;
/** Making this many draws is quicker than setting up the maps. */
const FEW_DRAWS = 1 << 14;

/** Map p makes 2ᵖ draws. It lists what becomes of each state that has a single bit set. */
const maps: Int32Array[][] = [];

function apply(map: readonly Int32Array[], state: Int32Array): Int32Array {
  const image = new Int32Array(WORDS);
  for (let bit = 0; bit < BITS; bit++)
    if ((state[bit >> 5] >>> (bit & 31)) & 1) for (let w = 0; w < WORDS; w++) image[w] ^= map[bit][w];
  return image;
}

function oneDraw(): Int32Array[] {
  const random = new Random();
  return Array.from({ length: BITS }, (_, bit) => {
    stateOf(random).fill(0)[bit >> 5] = 1 << (bit & 31);
    random.next();
    return stateOf(random).slice();
  });
}

/** The generator of a seed, as it is after `draws` calls of `next`. */
export function randomAfter(seed: number, draws: number): Random {
  const random = new Random(seed);
  if (draws <= FEW_DRAWS) {
    for (let d = 0; d < draws; d++) random.next();
    return random;
  }
  const state = stateOf(random);
  for (let p = 0, rest = draws; rest > 0; p++, rest = Math.floor(rest / 2)) {
    maps[p] ??= p === 0 ? oneDraw() : maps[p - 1].map((image) => apply(maps[p - 1], image));
    if (rest % 2 === 1) state.set(apply(maps[p], state));
  }
  return random;
}
