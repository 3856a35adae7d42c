import { notNumeric, parseNumber } from '../text/decimal.js';
import type { Scanner } from '../text/scanner.js';

/** A scale, a count, blanks to skip before each field, the kind of field, its width and its decimals. */
const FORMAT =
  /^\((?:([+-]?\d+)P,?)?(\d*)(?:\((?:(\d*)X,?)?(?:([+-]?\d+)P,?)?)?(I|E[SN]?|D|F|G)(\d*)(?:\.(\d+))?(?:E\d)?(?:,(\d*)X)?\)?\)$/i;

/** Numbers under a Fortran format such as (16I5) or (1P,4E20.12). They are cut by width, since fields can touch. */
export class FortranFields {
  private readonly perLine: number;
  /** With the blanks around a field. 0 if the format gives none, and blanks separate the fields. */
  private readonly width: number;
  private readonly decimals: number;
  private readonly scale: number;
  private fields: string[] = [];
  /** The characters that a field took on the previous line. */
  private pitch?: number;
  private readonly trailingBlanks: number;

  constructor(
    private readonly scanner: Scanner,
    format: string,
  ) {
    const match = FORMAT.exec(format.replaceAll(' ', ''));
    if (!match) throw scanner.error(`the Fortran format ${JSON.stringify(format.trim())} is not supported`);
    const [, scale, perLine, before, innerScale, kind, width, decimals, after] = match;
    const blanks = (count?: string): number => (count === undefined ? 0 : Number(count || 1));
    // In I5.3, the 3 is the least number of digits to write, and an integer is never scaled.
    const isInteger = kind.toUpperCase() === 'I';
    this.perLine = Number(perLine);
    this.trailingBlanks = blanks(after);
    this.width = width ? blanks(before) + Number(width) + blanks(after) : 0;
    this.decimals = isInteger ? 0 : Number(decimals ?? 0);
    this.scale = isInteger ? 0 : Number(innerScale ?? scale ?? 0);
  }

  next(what: string): number {
    while (this.fields.length === 0) this.fields = this.readLine(what).reverse();
    const field = this.fields.pop() || '0';
    // The exponent's letter may be missing; without an exponent the scale applies, and without a point the decimals.
    const match = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i.exec(field);
    const exponent =
      match && Number(match[2] ?? match[3] ?? -this.scale) - (match[1].includes('.') ? 0 : this.decimals);
    const value = parseNumber(match ? `${match[1]}e${exponent}` : field);
    if (value === undefined) throw this.error(notNumeric(what, field));
    return value;
  }

  integer(what: string, min: number, max: number): number {
    const value = this.next(what);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw this.error(`${what} must be a whole number from ${min} to ${max}, got ${value}`);
  }

  private readLine(what: string): string[] {
    const { scanner, width } = this;
    if (scanner.atEnd) throw scanner.error(`expected ${what}, but the file ends`);
    const lineNumber = scanner.line;
    const whole = scanner.takeLine();
    const line = whole.trimEnd();
    const words = line.trim().split(/\s+/).filter(Boolean);
    if (width === 0) return words;
    const count = Math.min(this.perLine || 1, Math.ceil(line.length / width));
    const cut = Array.from({ length: count }, (_, p) =>
      // Old compilers left a blank for the plus of an exponent.
      line
        .slice(p * width, (p + 1) * width)
        .trim()
        .replace(/([ED]) (?=\d)/i, '$1+'),
    );
    // SciPy writes fields narrower than its format says.
    const isLoose =
      cut.some((field) => field.includes(' ')) ||
      (words.length === this.perLine && words.every((word) => parseNumber(word) !== undefined));
    const fields = isLoose ? words : cut;
    // A field ends at its right edge. So where the file ends without a line break, a short line has lost digits.
    const firstEnd =
      words.length > 1 ? line.indexOf(words[0]) + words[0].length + this.trailingBlanks : width;
    const pitch = Math.min(width, this.pitch ?? firstEnd);
    if (
      scanner.line === lineNumber &&
      whole === line &&
      line.length + this.trailingBlanks < fields.length * pitch
    )
      throw scanner.error(
        `the file ends in the middle of ${what}, after ${JSON.stringify(fields.at(-1))}; it has been cut short`,
      );
    if (fields.length > 0) this.pitch = Math.floor((line.length + this.trailingBlanks) / fields.length);
    return fields;
  }

  /** An error on the line that the last field came from. */
  private error(reason: string): Error {
    this.scanner.line--;
    return this.scanner.error(reason);
  }
}
