// The flags that say how to read and weight a matrix.

import type { WeightingChoice } from '@mx/bullmq';
import type { PrecisionOptions } from '@mx/core';
import { type FormatName, type FormatOptions, type LongOptions, readableFormatNames } from '@mx/io';
import { type Command, InvalidArgumentError } from 'commander';
import { byteSize, choice, finiteNumber, wholeNumber } from './flags.js';

export const TRANSFORMS: Readonly<Record<string, Exclude<WeightingChoice, string>>> = {
  tfidf: { name: 'tfidf' },
  'tfidf-textbook': { name: 'tfidf', form: 'textbook' },
  'tfidf-s-space': { name: 'tfidf', form: 's-space' },
  'log-entropy': { name: 'logEntropy' },
  pmi: { name: 'pmi' },
  ppmi: { name: 'pmi', positive: true },
  'log-likelihood': { name: 'logLikelihood' },
  correlation: { name: 'correlation' },
  'normalize-rows': { name: 'normalize' },
  'normalize-columns': { name: 'normalize', by: 'columns' },
  standardize: { name: 'standardize' },
};

export interface InputFlags extends FormatOptions, PrecisionOptions {
  readonly format?: FormatName;
  readonly square?: boolean;
  readonly transpose?: boolean;
  readonly transform?: readonly string[];
  readonly rowLabels?: string;
  readonly colLabels?: string;
  readonly maxBytes?: number;
  readonly memory?: number;
  readonly threads?: number;
  readonly json?: boolean;
}

function addTransforms(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',');
  if (names.every((name) => Object.hasOwn(TRANSFORMS, name))) return [...earlier, ...names];
  throw new InvalidArgumentError(`Allowed choices are ${Object.keys(TRANSFORMS).join(', ')}.`);
}

function base(text: string): number {
  if (text === '0' || text === '1') return Number(text);
  throw new InvalidArgumentError('Expected 0 or 1.');
}

/** Digits are an index; anything else is a name. */
export function column(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

function longColumns(text: string): LongOptions {
  const [row, col, value, ...rest] = text.split(',').map(column);
  if (col !== undefined && rest.length === 0) return { row, col, value };
  throw new InvalidArgumentError('Expected two or three columns, such as user,item,rating.');
}

/** Moves `--square` to where the readers expect it. */
function joinLongFlags(command: Command): void {
  const { long, square } = command.opts<InputFlags>();
  if (square === undefined) return;
  if (!long) throw new RangeError('--square and --no-square need --long');
  command.setOptionValue('long', { ...long, square });
}

export function withReadingFlags(command: Command): Command {
  return command
    .hook('preAction', joinLongFlags)
    .option('--threads <n>', 'threads to compute on (default: all cores, at most 8)', wholeNumber(1))
    .option('--json', 'print the result as one JSON object')
    .optionsGroup('Reading (a file named - is standard input):')
    .addOption(choice('--format <name>', 'file format (default: detected)', readableFormatNames))
    .option('--transpose', 'swap rows and columns, and their labels, after reading')
    .option('--row-labels <file>', 'one label a line for the rows of the file (default: FILE.rlabel)')
    .option('--col-labels <file>', 'one label a line for its columns (default: FILE.clabel)')
    .option('--max-bytes <size>', 'most that a file may claim or make mx hold, such as 2G', byteSize)
    .option('--encoding <name>', 'encoding of text, such as windows-1251 or shift_jis (default: detected)')
    .option('--base <0|1>', 'first index in a JNT or LIBSVM file', base)
    .option('--cols <n>', 'number of columns of a LIBSVM file', wholeNumber(0))
    .option(
      '--member <name>',
      'what to read from a file that holds several matrices, such as an .npz, .mat, .h5ad or .zip',
    )
    .option(
      '--sheet <sheet>',
      'sheet of an .xlsx workbook, by name or index from 0 (default: the first)',
      column,
    )
    .optionsGroup('Tables (a column is a name, or an index from 0):')
    .option('--delimiter <char>', 'character between cells (default: detected)', (text) =>
      text === '\\t' ? '\t' : text,
    )
    .addOption(choice('--decimal <mark>', 'decimal mark (default: detected)', ['.', ',']))
    .option('--header', 'the first row names the columns (default: detected)')
    .option('--no-header', 'the first row is data')
    .option(
      '--label-column <column>',
      'column that names the rows (default: one of text or identifiers)',
      column,
    )
    .option('--no-label-column', 'no column names the rows')
    .option('--columns <list>', 'columns to read, separated by commas', (text) => text.split(',').map(column))
    .option('--missing <drop|number>', 'drop rows that lack a cell, or fill such cells', (text) =>
      text === 'drop' ? text : finiteNumber(text),
    )
    .option(
      '--long <row,col[,value]>',
      'read triplets or edges from these columns as a sparse matrix',
      longColumns,
    )
    .option('--square', 'with --long, both columns name the nodes of one graph (default: detected)')
    .option('--no-square', 'with --long, they name different things');
}

/** The flags for reading, and `--transform`. */
export function withInputFlags(command: Command): Command {
  return withReadingFlags(command)
    .optionsGroup('Weighting:')
    .option(
      '--transform <names>',
      `weight the matrix, whose rows are documents; separate several by commas: ${Object.keys(TRANSFORMS).join(', ')}`,
      addTransforms,
    );
}

export function withPrecisionFlag(command: Command): Command {
  return command.addOption(
    choice(
      '--precision <kind>',
      'single holds a dense matrix in float32, in half the memory (default: double)',
      ['single', 'double'],
    ),
  );
}

export function withMemoryFlag(command: Command): Command {
  return command.option(
    '--memory <size>',
    'memory for the data, such as 500M; a larger matrix is worked through in blocks from a temporary file',
    byteSize,
  );
}
