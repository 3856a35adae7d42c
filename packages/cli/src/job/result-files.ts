// The files that `run` and `apply` write.

import { existsSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type DenseMatrix, FileError, type Matrix, type RowBlocks } from '@mx/core';
import { serializeTable } from '@mx/io';
import type { FileToWrite } from '@mx/io/node';
import { statOf } from '../files-in.js';
import { saveFiles } from '../files-out.js';
import { warn } from '../output.js';
import { systemReason } from '../standard-streams.js';
import type { KnownSource } from './source.js';

const FILE_NAMES = {
  labels: 'clusters.csv',
  factors: 'factors.csv',
  components: 'components.csv',
  weighted: 'weighted.mtx',
} as const;

export interface Results {
  readonly labels?: Int32Array;
  readonly factors?: DenseMatrix;
  readonly components?: DenseMatrix;
  readonly weighted?: Matrix | RowBlocks;
  readonly colLabels?: readonly string[];
}

/** Every file that may be written into the folder of `--out`. */
export function resultPaths(folder: string | undefined): string[] {
  return folder === undefined ? [] : Object.values(FILE_NAMES).map((name) => join(folder, name));
}

/** Refuses to write over an input, under whatever name. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  for (const output of outputs) {
    const target = statOf(output);
    if (!target?.isFile()) continue;
    const input = inputs.find((file) => statOf(file)?.ino === target.ino && statOf(file)?.dev === target.dev);
    if (input !== undefined) throw new RangeError(`the results would be written over the input ${input}`);
  }
}

/** Call it before the work, so that a mistyped path costs no time. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined) return;
  const isFolder = statOf(path)?.isDirectory();
  if (!isFolder && statOf(dirname(path))?.isDirectory()) return;
  const reason = isFolder ? 'it is a directory' : `there is no directory ${dirname(path)}`;
  throw new FileError(`cannot write ${path}: ${reason}`, { file: path, cause: undefined });
}

/** The table with one line for each row of the input: where the row came from, and its cluster. */
export function clusterTable(
  { parts, rowLabels, labelName = 'name', unit }: KnownSource,
  labels: Int32Array,
): string {
  const count = (rows: number): number[] => Array.from({ length: rows }, (_, i) => i);
  const columns: [string, ArrayLike<string | number>][] = [['row', count(labels.length)]];
  if (parts.length > 1 && unit !== 'files')
    columns.push(
      ['file', parts.flatMap(({ file, rows }) => new Array(rows).fill(file))],
      ['row_in_file', parts.flatMap(({ rows }) => count(rows))],
    );
  const isTaken = labelName === 'cluster' || columns.some(([name]) => name === labelName);
  if (rowLabels) columns.push([isTaken ? `input_${labelName}` : labelName, rowLabels]);
  return serializeTable([...columns, ['cluster', labels]]);
}

export function factorNames(count: number): string[] {
  return Array.from({ length: count }, (_, f) => `factor_${f}`);
}

function resultFiles(folder: string, source: KnownSource, results: Results): FileToWrite[] {
  const { labels, factors, components, weighted, colLabels } = results;
  const path = (name: keyof typeof FILE_NAMES): string => join(folder, FILE_NAMES[name]);
  return [
    labels && { path: path('labels'), text: clusterTable(source, labels) },
    factors && { path: path('factors'), matrix: factors, colLabels: factorNames(factors.cols) },
    components && {
      path: path('components'),
      matrix: components.transpose(),
      rowLabels: colLabels,
      colLabels: factorNames(components.rows),
    },
    weighted && { path: path('weighted'), matrix: weighted },
  ].filter((file) => file !== undefined);
}

/**
 * Writes the results into the folder, together with the other files or not at all, and returns the paths written.
 * A result of an earlier run that this one lacks would pass for one of its own, so it is set aside.
 */
export async function saveResults(
  folder: string | undefined,
  source: KnownSource,
  results: Results,
  others: readonly FileToWrite[] = [],
): Promise<string[]> {
  const files = [...(folder === undefined ? [] : resultFiles(folder, source, results)), ...others];
  await saveFiles(files);
  const written = files.map(({ path }) => String(path));
  for (const path of resultPaths(folder).filter((path) => !written.includes(path) && existsSync(path))) {
    try {
      renameSync(path, `${path}.old`);
      warn(`${path} is not from this run, and was renamed to ${path}.old`);
    } catch (error) {
      warn(`${path} is not from this run, but cannot be renamed: ${systemReason(error)}`);
    }
  }
  return written;
}
