// The rows that the costly steps work on. The model then places all the others.

import type { Part } from '@mx/compute';
import { asBlock, valuesOf } from '@mx/compute/engine';
import { type Matrix, Random } from '@mx/core';
import { complement, matrixOf, rowStart, selected } from './rows.js';

const MOST_ROWS = 20_000;
const FEWEST_ROWS = 2000;
/** Very wide rows get a smaller sample, of about this many values. */
const MOST_VALUES = 2 ** 26;
const ROWS_PER_CLUSTER = 20;

export function sampleSize(rows: number, valuesPerRow: number, k = 0): number {
  const affordable = Math.min(MOST_ROWS, Math.floor(MOST_VALUES / valuesPerRow));
  return Math.min(rows, Math.max(FEWEST_ROWS, affordable, ROWS_PER_CLUSTER * k));
}

/** `size` of the numbers below `count`, chosen at random and in rising order (Knuth's selection sampling). */
export function randomIndices(count: number, size: number, seed: number): Int32Array {
  const random = new Random(seed);
  const indices = new Int32Array(size);
  for (let i = 0, taken = 0; taken < size; i++)
    if (random.integer(count - i) < size - taken) indices[taken++] = i;
  return indices;
}

/** The indices of the rows that equal no earlier row. */
export function distinctRows(where: string, a: Matrix): Int32Array {
  const block = asBlock(where, a);
  const values = valuesOf(block);
  const columns = block.kind === 'sparse' ? block.colIndices : undefined;
  const random = new Random(0);
  const weights = Float64Array.from({ length: a.cols }, () => random.next() / a.cols);
  const areEqual = (first: number, second: number): boolean => {
    const [p, q] = [rowStart(block, first), rowStart(block, second)];
    const length = rowStart(block, first + 1) - p;
    if (length !== rowStart(block, second + 1) - q) return false;
    for (let t = 0; t < length; t++)
      if (values[p + t] !== values[q + t] || columns?.[p + t] !== columns?.[q + t]) return false;
    return true;
  };
  // Equal rows have equal products with a random vector, so only rows with the same product are compared.
  const seen = new Map<number, number[]>();
  const distinct: number[] = [];
  for (let i = 0; i < a.rows; i++) {
    let product = 0;
    for (let start = rowStart(block, i), end = rowStart(block, i + 1), p = start; p < end; p++)
      product += values[p] * weights[columns ? columns[p] : p - start];
    const alike = seen.get(product) ?? [];
    if (alike.some((other) => areEqual(i, other))) continue;
    alike.push(i);
    seen.set(product, alike);
    distinct.push(i);
  }
  return Int32Array.from(distinct);
}

/** The rows of one block, divided by whether they were sampled. All indices count within the block. */
export interface SampledPart {
  readonly sampled: Int32Array;
  /** The place in the sample of the first of them. */
  readonly place: number;
  readonly others: Int32Array;
  readonly otherRows: Matrix;
}

/** @param sample - The rising indices of all sampled rows. */
export function divideBySample({ block, first }: Part, sample: Int32Array): SampledPart {
  const sampled = sample.filter((i) => i >= first && i < first + block.rows).map((i) => i - first);
  const others = complement(sampled, block.rows);
  return {
    sampled,
    place: sample.findIndex((i) => i >= first),
    others,
    otherRows: matrixOf(selected(block, others)),
  };
}
