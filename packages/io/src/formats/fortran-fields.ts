import { notNumeric, parseNumber } from '../text/decimal.js';
import type { Scanner } from '../text/scanner.js';

/** Numbers under a Fortran format such as (16I5) or (1P,4E20.12). They are cut by width, since fields can touch. */
export class FortranFields {
  private readonly perLine: number;
  /** 0 if the format gives none, and blanks separate the fields. */
  private readonly width: number;
  private readonly decimals: number;
  private readonly scale: number;
  private fields: string[] = [];

  constructor(
    private readonly scanner: Scanner,
    format: string,
  ) {
    const match = /^\((?:([+-]?\d+)P,?)?(\d*)\(?(?:I|E[SN]?|D|F|G)(\d*)(?:\.(\d+))?(?:E\d)?\)?\)$/i.exec(
      format.replaceAll(' ', ''),
    );
    if (!match) throw scanner.error(`the Fortran format ${JSON.stringify(format.trim())} is not supported`);
    [this.scale, this.perLine, this.width, this.decimals] = match
      .slice(1)
      .map((digits) => Number(digits ?? 0));
  }

  next(what: string): number {
    const { scanner, width } = this;
    while (this.fields.length === 0) {
      if (scanner.atEnd) throw scanner.error(`expected ${what}, but the file ends`);
      const line = scanner.takeLine().trimEnd();
      const words = line.trim().split(/\s+/).filter(Boolean);
      const count = Math.min(this.perLine || 1, Math.ceil(line.length / width));
      const cut =
        width === 0
          ? words
          : Array.from({ length: count }, (_, p) =>
              // Old compilers left a blank for the plus of an exponent.
              line
                .slice(p * width, (p + 1) * width)
                .trim()
                .replace(/([ED]) (?=\d)/i, '$1+'),
            );
      // SciPy writes fields narrower than its format says.
      this.fields = (
        cut.some((field) => field.includes(' ')) ||
        (words.length === this.perLine && words.every((word) => parseNumber(word) !== undefined))
          ? words
          : cut
      ).reverse();
    }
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

  /** An error on the line that the last field came from. */
  private error(reason: string): Error {
    this.scanner.line--;
    return this.scanner.error(reason);
  }
}
