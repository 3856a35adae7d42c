// What each character does in a word. A character's class is a set of bits, worked out when it is first met.

/** The character has been classified. A class with no other bit separates words. */
const KNOWN = 1;
/** A letter, a digit or an underscore, which can start a word. */
export const STARTS = 2;
/** It can follow in a word that has started. */
export const CONTINUES = 4;
export const LETTER = 8;
/** It belongs to a script that is written without spaces between words. */
export const UNSPACED = 16;
export const IDEOGRAPH = 32;
/** A zero-width joiner or non-joiner, which counts only inside a word. */
export const JOINER = 64;

/** How words are found in a text. */
export type WordRule = 'unicode' | 'simple';

/** Unicode's line-breaking class SA, and Chinese and Japanese with their marks of length and repetition. */
const UNSPACED_SCRIPT = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\u30fc\uff70]`;

let patterns: Readonly<Record<'letter' | 'number' | 'mark' | 'unspaced' | 'ideograph', RegExp>> | undefined;

/** The class of a code point. */
export function classify(codePoint: number, rule: WordRule): number {
  // A literal with Unicode properties would be checked whenever the package is loaded, which takes a millisecond.
  patterns ??= {
    letter: unicodePattern(String.raw`\p{L}`),
    number: unicodePattern(String.raw`[\p{N}_]`),
    mark: unicodePattern(String.raw`[\p{Mn}\p{Mc}]`),
    unspaced: unicodePattern(UNSPACED_SCRIPT),
    ideograph: unicodePattern(String.raw`\p{Ideographic}`),
  };
  const character = String.fromCodePoint(codePoint);
  let bits = KNOWN;
  if (patterns.letter.test(character)) bits |= STARTS | CONTINUES | LETTER;
  else if (patterns.number.test(character)) bits |= STARTS | CONTINUES;
  if (rule === 'simple' || codePoint < 0x300) return bits;
  if (codePoint === 0x200c || codePoint === 0x200d) return bits | CONTINUES | JOINER;
  if (patterns.mark.test(character)) return bits | CONTINUES;
  if (bits & STARTS && patterns.unspaced.test(character))
    bits |= patterns.ideograph.test(character) ? UNSPACED | IDEOGRAPH : UNSPACED;
  return bits;
}

function unicodePattern(source: string): RegExp {
  return new RegExp(source, 'u');
}

const tables: Partial<Record<WordRule, Uint8Array>> = {};

/** The class of each code point, or 0 where its reader has yet to store what {@link classify} gives. */
export function classTable(rule: WordRule): Uint8Array {
  tables[rule] ??= new Uint8Array(0x110000);
  return tables[rule];
}

/** Only a text with one of these characters can change in {@link prepare}, other than in its case. */
const NEEDS_NORMALIZING = /[^\0-\xac\xae-\u02ff]/;
/** Soft hyphens, word joiners and variation selectors change how a word is drawn, but not which word it is. */
const INVISIBLE = /\xad|\u2060|[\ufe00-\ufe0f]|\udb40[\udd00-\uddef]/g;

/** The form of a text in which equal words have equal characters. */
export function prepare(text: string, rule: WordRule, lowercase: boolean): string {
  const cased = lowercase ? text.toLowerCase() : text;
  return rule === 'unicode' && NEEDS_NORMALIZING.test(cased)
    ? cased.replace(INVISIBLE, '').normalize()
    : cased;
}
