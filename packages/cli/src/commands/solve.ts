import { DenseMatrix } from '@mx/core';
import { lstsq, solve } from '@mx/decomp';
import type { Command } from 'commander';
import { saveFiles } from '../files-out.js';
import { withExample } from '../flags.js';
import { type Input, loadWhole } from '../input.js';
import { type InputFlags, withInputFlags } from '../input-flags.js';
import { note, printJson, printMatrix } from '../output.js';

interface SolveFlags extends InputFlags {
  readonly leastSquares?: boolean;
  readonly out?: string;
}

/** The flags that go to both files, and need apply to only one of them. */
const SHARED = ['decimal', 'encoding'] as const;

/** @param unused - Collects the shared flags that did not apply to a file. */
async function loadSide(file: string, flags: InputFlags, unused: Set<string>): Promise<Input> {
  try {
    return await loadWhole(file, flags);
  } catch (error) {
    const option = SHARED.find((name) => name === (error as { option?: string }).option);
    // Standard input cannot be read a second time.
    if (option === undefined || unused.has(option) || file === '-') throw error;
    unused.add(option);
    return loadSide(file, { ...flags, [option]: undefined }, unused);
  }
}

async function solveFiles(fileA: string, fileB: string, flags: SolveFlags): Promise<void> {
  const { out, maxBytes, threads, decimal, encoding } = flags;
  if (fileA === '-' && fileB === '-') throw new RangeError('only one of A and B can be standard input');
  if (flags.missing === 'drop')
    throw new RangeError('--missing drop would leave A and B with different rows');
  const unused = new Set<string>();
  const { matrix: a, colLabels: rowLabels } = await loadSide(fileA, flags, unused);
  const { matrix, colLabels } = await loadSide(fileB, { maxBytes, threads, decimal, encoding }, unused);
  const given = DenseMatrix.from(matrix);
  // A vector is often saved on one line.
  const isLine = given.rows === 1 && a.rows !== 1 && given.cols === a.rows;
  const b = isLine ? given.transpose() : given;
  const { x, rank } =
    flags.leastSquares || a.rows !== a.cols ? lstsq(a, b) : { x: solve(a, b), rank: undefined };
  if (out !== undefined)
    await saveFiles([{ path: out, matrix: x, rowLabels, colLabels: isLine ? undefined : colLabels }]);
  if (flags.json) {
    printJson({ x: x.toArray(), rank, rowLabels });
    return;
  }
  if (rank !== undefined) note(`least squares, rank ${rank}`);
  if (out === undefined) await printMatrix(x, { format: 'tsv', rowLabels });
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('solve A·X = B, by least squares if A is not square')
    .argument('<a>', 'the reading flags apply to this file')
    .argument('<b>')
    .option('--least-squares', 'find the shortest best X for a square A too, singular or not')
    .option('--out <file>', 'write X there instead of printing it');
  withExample(withInputFlags(command), 'mx solve a.mtx b.csv').action(solveFiles);
}
