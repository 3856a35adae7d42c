import { FileError, type Matrix, type RowBlocks } from '@mx/core';
import { type WriteOptions, writeMatrix } from '@mx/io/node';
import { outputFailure, writeMessage, writeOutput } from './standard-streams.js';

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
  if (lines.length > 0) writeOutput(`${lines.join('\n')}\n`);
}

/** The name under which the library writes to standard output, on any system. */
export const STANDARD_OUTPUT = '/dev/stdout';

/** Prints a matrix a chunk at a time, so that its text is never in memory as a whole. */
export async function printMatrix(matrix: Matrix | RowBlocks, options: WriteOptions): Promise<void> {
  try {
    await writeMatrix(STANDARD_OUTPUT, matrix, { ...options, onWarning: warn });
  } catch (error) {
    throw error instanceof FileError && error.file === STANDARD_OUTPUT ? outputFailure(error.cause) : error;
  }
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
  writeMessage(`${printable(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Six significant digits. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

const MOST_LISTED = 8;

/** The items with commas between them, or the first few of a long list. */
export function listed(items: readonly (string | number)[]): string {
  const rest = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.slice(0, MOST_LISTED).join(', ') + rest;
}

/** A count with its noun. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
