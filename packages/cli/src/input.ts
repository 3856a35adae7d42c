// Reading, transposing and weighting a matrix as the flags ask: whole if it fits, and otherwise in blocks.

import { statSync } from 'node:fs';
import { totalmem } from 'node:os';
import { configure, Float32Matrix, LimitError, type Matrix, type Precision, type RowBlocks } from '@mx/core';
import type { MatrixFacts } from '@mx/io';
import { openRowBlocks, type ReadOptions, readLabels, readMatrix } from '@mx/io/node';
import { createTransform } from '@mx/transform';
import { nameOf, standardInput } from './files-in.js';
import { type InputFlags, TRANSFORMS } from './input-flags.js';
import { note, warn } from './output.js';
import { ProgressBar } from './progress.js';

export interface Input<Data = Matrix> extends MatrixFacts {
  readonly matrix: Data;
}

type ReadFlags = Omit<InputFlags, 'precision'> & { readonly precision?: Precision | 'stored' };

/** A matrix is held as read, as weighted, and twice in the workspace. */
const COPIES = 4;

/** The most bytes of matrix that readers allow for a file of this size, which may be compressed. */
function largestMatrixIn(size: number): number {
  return Math.max(64 * size, Math.min(2 ** 30, 2 ** 14 * size));
}

function reading<Result>(
  { rowLabels, colLabels, ...flags }: ReadFlags,
  read: (options: ReadOptions & Pick<ReadFlags, 'precision'>) => Promise<Result>,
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

function weighted<Data extends Matrix | RowBlocks>(input: Input<Data>, flags: InputFlags): Input<Data> {
  input.warnings.forEach(warn);
  configure({ threads: flags.threads });
  let { matrix } = input;
  // Each transform returns the kind of data that it is given.
  for (const { name, ...options } of (flags.transform ?? []).map((flag) => TRANSFORMS[flag]))
    matrix = createTransform(name, options)
      .fit(matrix)
      .transform(matrix as Matrix) as Data;
  return { ...input, matrix };
}

function transposeSingles({ rows, cols, data }: Float32Matrix): Float32Matrix {
  const swapped = new Float32Array(data.length);
  // Bands of rows keep both the reads and the writes in the cache.
  for (let top = 0; top < rows; top += 16)
    for (let j = 0, bottom = Math.min(rows, top + 16); j < cols; j++)
      for (let i = top; i < bottom; i++) swapped[j * rows + i] = data[i * cols + j];
  return Float32Matrix.fromRowMajor(cols, rows, swapped);
}

async function readWhole(file: string, flags: ReadFlags): Promise<Input> {
  const piped = file === '-' ? await standardInput() : undefined;
  const input = await reading(flags, (options) =>
    readMatrix(piped ?? file, { ...options, name: piped && nameOf(file) }),
  );
  const { matrix, rowLabels, colLabels } = input;
  if (!flags.transpose) return input;
  return {
    ...input,
    matrix: matrix.format === 'float32' ? transposeSingles(matrix) : matrix.transpose(),
    rowLabels: colLabels,
    colLabels: rowLabels,
  };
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

/**
 * Reads a file whole if it fits, and otherwise in blocks, whose temporary copy goes when the process ends.
 *
 * @param held - The bytes of the matrices that have been read already.
 */
export async function readWithinMemory(
  file: string,
  flags: ReadFlags,
  held = 0,
): Promise<Input<Matrix | RowBlocks>> {
  const memory =
    flags.memory ?? Math.min(2 ** 32, totalmem() / 2, (process.constrainedMemory() || Infinity) / 2);
  const maxBytes = Math.max(0, Math.ceil(memory / COPIES) - held);
  if (largestMatrixIn(sizeOf(file)) <= maxBytes || (flags.maxBytes ?? Infinity) <= maxBytes)
    return readWhole(file, flags);
  const whole = await readWhole(file, { ...flags, maxBytes }).catch((error: unknown) => {
    if (!(error instanceof LimitError)) throw error;
  });
  if (whole) return whole;
  note(`${file} is too large for the memory allowed, so it is read in blocks`);
  return reading(flags, (options) => openRowBlocks(file, { ...options, memory: Math.min(memory, 2 ** 30) }));
}

/** For methods that also work on blocks. */
export async function loadWithinMemory(file: string, flags: InputFlags): Promise<Input<Matrix | RowBlocks>> {
  return weighted(await readWithinMemory(file, flags), flags);
}
