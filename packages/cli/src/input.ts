// Reading, transposing and weighting a matrix as the flags ask: whole if it fits, and otherwise in blocks.

import { statSync } from 'node:fs';
import { totalmem } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { configure, LimitError, type Matrix, type RowBlocks } from '@mx/core';
import { type MatrixFacts, type ParsedMatrix, parseMatrix } from '@mx/io';
import { openRowBlocks, type ReadOptions, readLabels, readMatrix } from '@mx/io/node';
import { type InputFlags, TRANSFORMS } from './input-flags.js';
import { note, warn } from './output.js';
import { ProgressBar } from './progress.js';

export interface Input<Data = Matrix> extends MatrixFacts {
  readonly matrix: Data;
}

/** A matrix is held as read, as weighted, and twice in the workspace. */
const COPIES = 4;
/** The most bytes of matrix that readers allow for a byte of file. */
const EXPANSION = 64;

function reading<Result>(
  { rowLabels, colLabels, ...flags }: InputFlags,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar('reading');
  const options = {
    ...flags,
    rowLabelsFile: rowLabels,
    colLabelsFile: colLabels,
    onProgress: bar.onProgress,
  };
  return read(options).finally(() => bar.clear());
}

export async function loadLabels(file: string, count: number, encoding?: string): Promise<string[]> {
  const { labels, warnings } = await readLabels(file, { count, encoding });
  warnings.forEach(warn);
  return labels;
}

async function readStandardInput(flags: InputFlags): Promise<ParsedMatrix> {
  const parsed = parseMatrix(await buffer(process.stdin), { ...flags, name: 'standard input' });
  const { rows, cols } = parsed.matrix;
  return {
    ...parsed,
    rowLabels: flags.rowLabels ? await loadLabels(flags.rowLabels, rows, flags.encoding) : parsed.rowLabels,
    colLabels: flags.colLabels ? await loadLabels(flags.colLabels, cols, flags.encoding) : parsed.colLabels,
  };
}

function weighted<Data extends Matrix | RowBlocks>(input: Input<Data>, flags: InputFlags): Input<Data> {
  input.warnings.forEach(warn);
  configure({ threads: flags.threads });
  let { matrix } = input;
  // Each transform returns the kind of data that it is given.
  for (const name of flags.transform ?? [])
    matrix = TRANSFORMS[name].fit(matrix).transform(matrix as Matrix) as Data;
  return { ...input, matrix };
}

async function readWhole(file: string, flags: InputFlags): Promise<Input> {
  const input = await (file === '-'
    ? readStandardInput(flags)
    : reading(flags, (options) => readMatrix(file, options)));
  const { matrix, rowLabels, colLabels } = input;
  if (!flags.transpose) return input;
  return { ...input, matrix: matrix.transpose(), rowLabels: colLabels, colLabels: rowLabels };
}

export async function loadWhole(file: string, flags: InputFlags): Promise<Input> {
  return weighted(await readWhole(file, flags), flags);
}

/** The size of a regular file, and 0 for anything else: a pipe can be read only once, and so only whole. */
function sizeOf(file: string): number {
  try {
    return file === '-' ? 0 : statSync(file).size;
  } catch {
    // Reading it will say what is wrong.
    return 0;
  }
}

/** For methods that also work on blocks. The temporary copy behind those goes when the process ends. */
export async function loadWithinMemory(file: string, flags: InputFlags): Promise<Input<Matrix | RowBlocks>> {
  const memory =
    flags.memory ?? Math.min(2 ** 32, totalmem() / 2, (process.constrainedMemory() || Infinity) / 2);
  const maxBytes = Math.ceil(memory / COPIES);
  if (EXPANSION * sizeOf(file) <= maxBytes || (flags.maxBytes ?? Infinity) <= maxBytes)
    return loadWhole(file, flags);
  const whole = await readWhole(file, { ...flags, maxBytes }).catch((error: unknown) => {
    if (!(error instanceof LimitError)) throw error;
  });
  if (whole) return weighted(whole, flags);
  note(`${file} is too large for the memory allowed, so it is read in blocks`);
  return weighted<RowBlocks>(
    await reading(flags, (options) => openRowBlocks(file, { ...options, memory: Math.min(memory, 2 ** 30) })),
    flags,
  );
}
