// One pass over the characters of each text, which finds its words, looks them up and counts them.

import type { Compressed } from '@mx/compute/engine';
import { show } from '@mx/core/engine';
import { RowBuilder } from '@mx/sparse/engine';
import {
  CONTINUES,
  classify,
  classTable,
  IDEOGRAPH,
  JOINER,
  LETTER,
  prepare,
  STARTS,
  UNSPACED,
} from './characters.js';
import { segmentsOf } from './segments.js';
import type { WordSettings } from './settings.js';
import { ABSENT, extendHash, HASH_START, TermTable, withRoom } from './term-table.js';

export class TermCounter {
  readonly table = new TermTable();
  /** The stop words are entered first, so every lower number is one of theirs. */
  private readonly firstTerm: number;
  private readonly classes: Uint8Array;
  /** The code units of the word that is being read. */
  private word: Int32Array = new Int32Array(256);
  /** For each term, the number of entries that had been made when its latest entry was complete. */
  private latest: Int32Array = new Int32Array(0);
  private rows = new RowBuilder('countTerms', 0, 0);
  private rowStart = 0;
  private previousWord = ABSENT;

  constructor(private readonly settings: WordSettings) {
    this.classes = classTable(settings.words);
    for (const word of settings.stopWords) this.table.findWord(word);
    this.firstTerm = this.table.size;
  }

  /** A row for each text, whose columns are the table's numbers, in no particular order. */
  count(where: string, texts: Iterable<string>): Compressed {
    if (typeof texts !== 'object' || typeof texts?.[Symbol.iterator] !== 'function')
      throw new RangeError(`${where}: expected an array of texts, got ${show(texts)}`);
    const list = Array.from(texts);
    const rows = new RowBuilder(where, list.length, 0);
    this.rows = rows;
    this.latest = new Int32Array(this.table.size);
    for (let i = 0; i < list.length; i++) {
      if (typeof list[i] !== 'string')
        throw new RangeError(`${where}: text ${i} is ${show(list[i])}, not a string`);
      const text = prepare(list[i], this.settings.words, this.settings.lowercase);
      this.word = withRoom(this.word, text.length);
      this.rowStart = rows.count;
      this.previousWord = ABSENT;
      this.scan(text, UNSPACED);
      rows.endRow();
    }
    this.rows = new RowBuilder(where, 0, 0);
    return { ...rows.finish(), cols: this.table.size };
  }

  /** Counts the words of a prepared text. A run that has one of the bits of `toSegment` is split further. */
  private scan(text: string, toSegment: number): void {
    const { classes, word } = this;
    const { minLength, numbers } = this.settings;
    const end = text.length;
    for (let at = 0; at < end; ) {
      let hash = HASH_START;
      let length = 0;
      let surrogatePairs = 0;
      let seen = 0;
      let wanted = STARTS;
      const start = at;
      while (at < end) {
        const code = text.charCodeAt(at++);
        let bits = classes[code];
        if (bits === 0) {
          // A high surrogate never gets a class of its own, so each comes this way.
          const codePoint = text.codePointAt(at - 1) as number;
          bits = classes[codePoint] || this.learn(codePoint);
          if (codePoint > 0xffff) {
            const low = text.charCodeAt(at++);
            if (!(bits & wanted)) break;
            word[length++] = code;
            word[length++] = low;
            hash = extendHash(extendHash(hash, code), low);
            surrogatePairs++;
            seen |= bits;
            wanted = CONTINUES;
            continue;
          }
        }
        if (!(bits & wanted)) break;
        word[length++] = code;
        hash = extendHash(hash, code);
        seen |= bits;
        wanted = CONTINUES;
      }
      if (seen & toSegment) {
        for (const segment of segmentsOf(text.slice(start, start + length))) this.scan(segment, 0);
      } else if (seen & JOINER && classes[word[length - 1]] & JOINER) {
        while (classes[word[length - 1]] & JOINER) length--;
        this.scan(text.slice(start, start + length), 0);
      } else {
        const characters = (length - surrogatePairs) * (seen & IDEOGRAPH ? 2 : 1);
        if (characters >= minLength && (numbers || seen & LETTER))
          this.addWord(this.table.find(word, length, hash));
      }
    }
  }

  private learn(codePoint: number): number {
    const bits = classify(codePoint, this.settings.words);
    if (codePoint < 0xd800 || codePoint > 0xdbff) this.classes[codePoint] = bits;
    return bits;
  }

  private addWord(word: number): void {
    if (word === ABSENT) {
      this.previousWord = ABSENT;
      return;
    }
    if (word < this.firstTerm) return;
    this.addTerm(word);
    if (!this.settings.pairs) return;
    const pair = this.previousWord === ABSENT ? ABSENT : this.table.findPair(this.previousWord, word);
    if (pair !== ABSENT) this.addTerm(pair);
    this.previousWord = word;
  }

  private addTerm(term: number): void {
    const { rows } = this;
    if (term >= this.latest.length) this.latest = withRoom(this.latest, term + 1);
    const entries = this.latest[term];
    if (entries > this.rowStart) {
      rows.values[entries - 1]++;
    } else {
      rows.push(term, 1);
      this.latest[term] = rows.count;
    }
  }
}
