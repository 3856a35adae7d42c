import type { Matrix, RowBlocks } from '@mx/core';
import { type SerializeOptions, serializeMatrix } from '@mx/io';

/** The version of the objects that `--json` prints. Adding a field does not change it. */
const JSON_VERSION = 1;

/** Text from a file, with the control characters that would command a terminal spelled out. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printMatrix(matrix: Matrix | RowBlocks, options: SerializeOptions): void {
  process.stdout.write(serializeMatrix(matrix, options));
}

/** Prints one JSON object. Typed arrays become arrays; NaN and Infinity, which JSON lacks, become strings. */
export function printJson(result: object): void {
  const replace = (_key: string, value: unknown): unknown => {
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
  };
  printLines([JSON.stringify({ version: JSON_VERSION, ...result }, replace)]);
}

/** A remark for the reader, kept out of the results. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Six significant digits. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** A count with its noun. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
