import { ParseError } from '@mx/core';
import { decodeText } from './encoding.js';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Ctrl-Z, with which old DOS programs close a file. */
const END_MARK = 26;

/** The powers of ten that float64 holds exactly. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** Reads lines of blank-separated tokens from bytes. Lines end in LF, CRLF or CR. */
export class Scanner {
  /** The current line, counted from 1. */
  line = 1;
  private at = 0;
  private readonly end: number;

  constructor(
    private readonly bytes: Uint8Array,
    readonly file: string | undefined,
  ) {
    this.end = bytes.at(-1) === END_MARK ? bytes.length - 1 : bytes.length;
  }

  /** Bytes not yet read. */
  get remaining(): number {
    return this.end - this.at;
  }

  error(reason: string): ParseError {
    return new ParseError(reason, { file: this.file, line: this.line });
  }

  /** Skips blanks, and tells whether the line has another token. */
  hasToken(): boolean {
    const { bytes, end } = this;
    let at = this.at;
    while (at < end && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    this.at = at;
    return at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN;
  }

  /** Moves to the start of the next line, whatever is left of this one. */
  skipLine(): void {
    const { bytes, end } = this;
    let at = this.at;
    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    if (at < end) {
      at += bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1;
      this.line++;
    }
    this.at = at;
  }

  /** Moves to the start of the next line, refusing anything left of this one. */
  endLine(after: string): void {
    if (this.hasToken()) throw this.error(`unexpected ${this.quoteToken()} after ${after}`);
    this.skipLine();
  }

  /** Skips blank lines and those that open with the byte `comment`, and tells whether a token follows. */
  findToken(comment = -1): boolean {
    while (!this.hasToken() || this.bytes[this.at] === comment) {
      if (this.at >= this.end) return false;
      this.skipLine();
    }
    return true;
  }

  /** The line's next token, cut to a sane length, or '' at its end. */
  word(): string {
    this.hasToken();
    const start = this.at;
    while (!this.endsToken(this.at)) this.at++;
    return decodeText(this.bytes.subarray(start, Math.min(this.at, start + 4096))).text;
  }

  /** A whole number from `min` to `max`. `what` names it in errors. */
  integer(what: string, min: number, max: number): number {
    this.hasToken();
    const { bytes, end, at: start } = this;
    let at = start;
    let value = 0;
    for (let digit = 0; at < end; at++) {
      digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (at > start && this.endsToken(at)) this.at = at;
    else value = this.number(what);
    if (value >= min && value <= max && Number.isInteger(value)) return value;
    this.at = start;
    throw this.error(`${what} must be a whole number from ${min} to ${max}, got ${this.quoteToken()}`);
  }

  /**
   * A number, correctly rounded. Digits below 2⁵³ and a power of ten up to 22 are both exact, so one product
   * or quotient rounds once (Clinger's fast path); the runtime converts the rest.
   */
  number(what: string): number {
    this.hasToken();
    const { bytes, end } = this;
    let at = this.at;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const first = at;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    let valid = at - first > (point < 0 ? 0 : 1);
    let exponent = point < 0 ? 0 : point + 1 - at;
    if ((bytes[at] | 32) === 101 /* e or E */) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      const start = at;
      let written = 0;
      for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
        written = written * 10 + (bytes[at] - ZERO);
      valid &&= at > start;
      exponent += sign * written;
    }
    if (!(valid && digits < 2 ** 53 && Math.abs(exponent) <= 22 && this.endsToken(at)))
      return this.slowNumber(what);
    this.at = at;
    const size = exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
    return negative ? -size : size;
  }

  private slowNumber(what: string): number {
    const start = this.at;
    let token = '';
    for (; !this.endsToken(this.at); this.at++) token += String.fromCharCode(this.bytes[this.at]);
    if (DECIMAL.test(token)) {
      const value = Number(token.replace(/d/i, 'e'));
      if (Number.isFinite(value)) return value;
      this.at = start;
      throw this.error(`${this.quoteToken()} is too large for a 64-bit float`);
    }
    if (/^[+-]?nan$/i.test(token)) return Number.NaN;
    if (/^[+-]?inf(inity)?$/i.test(token)) return token[0] === '-' ? -Infinity : Infinity;
    this.at = start;
    if (token === '')
      throw this.error(`expected ${what}, but the ${this.remaining > 0 ? 'line' : 'file'} ends`);
    const hint = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(token) ? '; the decimal mark must be a point' : '';
    throw this.error(`expected ${what}, got ${this.quoteToken()}${hint}`);
  }

  private endsToken(at: number): boolean {
    if (at >= this.end) return true;
    const byte = this.bytes[at];
    return byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;
  }

  private quoteToken(): string {
    return JSON.stringify(this.word().slice(0, 40));
  }
}
