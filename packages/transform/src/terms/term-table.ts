// Numbers the terms in order of first appearance. A term is a short run of integers, so that looking one up makes no
// string: a word is its UTF-16 code units, and a pair is the bitwise complement of its first word's number, which is
// negative, followed by its second word's number.

import { LimitError } from '@mx/core';

/** The number of a term that is not in the table. */
export const ABSENT = -1;

/** The two constants of the FNV-1a hash (Fowler, Noll and Vo). */
export const HASH_START = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

export function extendHash(hash: number, value: number): number {
  return Math.imul(hash ^ value, HASH_PRIME);
}

/** `values` itself if it has room for `length` entries, or else a longer copy. */
export function withRoom(values: Int32Array, length: number): Int32Array {
  if (length <= values.length) return values;
  if (length > 2 ** 30)
    throw new LimitError('countTerms: the texts have too many different terms', { needed: 4 * length });
  const longer = new Int32Array(Math.max(length, 2 * values.length));
  longer.set(values);
  return longer;
}

/** A hash table with open addressing and linear probing. */
export class TermTable {
  size = 0;
  /** While this is false, a term that is not found is not added either. */
  growing = true;
  /** Term t is `contents[starts[t]]` up to `contents[starts[t + 1]]`. */
  private starts: Int32Array = new Int32Array(256);
  private contents: Int32Array = new Int32Array(1024);
  /** Two entries for each slot: the term's hash, and its number plus one. An empty slot holds zeros. */
  private slots = new Int32Array(2 * 256);
  private shift = 32 - 8;
  private readonly pair = new Int32Array(2);

  /** The number of the term that fills the start of `key`, and whose hash is `hash`. */
  find(key: Int32Array, length: number, hash: number): number {
    const { slots, starts, contents } = this;
    const mask = slots.length - 1;
    for (let at = this.firstSlot(hash); ; at = (at + 2) & mask) {
      const term = slots[at + 1] - 1;
      if (term < 0) return this.growing ? this.add(key, length, hash, at) : ABSENT;
      if (slots[at] !== hash) continue;
      const start = starts[term];
      if (starts[term + 1] - start !== length) continue;
      let p = 0;
      while (p < length && contents[start + p] === key[p]) p++;
      if (p === length) return term;
    }
  }

  findWord(word: string): number {
    const key = new Int32Array(word.length);
    let hash = HASH_START;
    for (let p = 0; p < word.length; p++) {
      key[p] = word.charCodeAt(p);
      hash = extendHash(hash, key[p]);
    }
    return this.find(key, word.length, hash);
  }

  findPair(first: number, second: number): number {
    this.pair[0] = ~first;
    this.pair[1] = second;
    return this.find(this.pair, 2, extendHash(extendHash(HASH_START, ~first), second));
  }

  isPair(term: number): boolean {
    return this.contents[this.starts[term]] < 0;
  }

  /** The first word of a pair. */
  firstOf(pair: number): number {
    return ~this.contents[this.starts[pair]];
  }

  /** The second word of a pair. */
  secondOf(pair: number): number {
    return this.contents[this.starts[pair] + 1];
  }

  spell(word: number): string {
    const { contents, starts } = this;
    const length = starts[word + 1] - starts[word];
    // A word can be longer than the number of arguments that a call may have.
    let spelled = '';
    for (let done = 0; done < length; done += 4096) {
      const codes = new Array<number>(Math.min(4096, length - done));
      for (let p = 0; p < codes.length; p++) codes[p] = contents[starts[word] + done + p];
      spelled += String.fromCharCode(...codes);
    }
    return spelled;
  }

  /** Orders two words by their code points, as Python orders strings. */
  compareWords(a: number, b: number): number {
    const { contents, starts } = this;
    let p = starts[a];
    let q = starts[b];
    const aEnd = starts[a + 1];
    const bEnd = starts[b + 1];
    for (; p < aEnd && q < bEnd; p++, q++)
      if (contents[p] !== contents[q]) return surrogatesLast(contents[p]) - surrogatesLast(contents[q]);
    return aEnd - p - (bEnd - q);
  }

  /** Multiplying by 2³² over the golden ratio spreads all of the hash's bits into the top ones. */
  private firstSlot(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1 | 0) >>> this.shift) << 1;
  }

  private add(key: Int32Array, length: number, hash: number, at: number): number {
    const term = this.size++;
    const start = this.starts[term];
    this.starts = withRoom(this.starts, term + 2);
    this.contents = withRoom(this.contents, start + length);
    for (let p = 0; p < length; p++) this.contents[start + p] = key[p];
    this.starts[term + 1] = start + length;
    this.slots[at] = hash;
    this.slots[at + 1] = term + 1;
    if (4 * this.size > this.slots.length) this.doubleSlots();
    return term;
  }

  private doubleSlots(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    this.slots = slots;
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = this.firstSlot(old[from]);
      while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** Surrogates stand for code points above every other code unit. */
function surrogatesLast(code: number): number {
  return (code & 0xf800) === 0xd800 ? code + 0x10000 : code;
}
