import { DenseMatrix, type Matrix, NonFiniteError } from '@mx/core';
import { asRowMajor, commonLength, isMatrix, notANumber, showPosition, wrapDense } from '@mx/core/engine';
import { fromNumber, gcd, type Rational, reduced, toNumber } from './rational.js';

/** A number stands for the decimal that it prints as: 0.1 is 1/10. */
export type ExactEntry = number | bigint | Rational;

export interface RrefResult {
  /** The reduced row echelon form, exactly. */
  readonly exact: Rational[][];
  /** The same, rounded to float64. */
  readonly matrix: DenseMatrix;
  /** The column of each non-zero row's leading one. */
  readonly pivots: number[];
  readonly rank: number;
}

function toRational(value: ExactEntry, row: number, col: number): Rational {
  if (typeof value === 'bigint') return { numerator: value, denominator: 1n };
  if (typeof value === 'number') {
    if (Number.isFinite(value)) return fromNumber(value);
    throw new NonFiniteError(`rref: the entry at ${showPosition({ row, col })} is ${value}`, {
      row,
      col,
      value,
    });
  }
  if (
    typeof value?.numerator === 'bigint' &&
    typeof value.denominator === 'bigint' &&
    value.denominator !== 0n
  )
    return value;
  throw notANumber('rref', value, { row, col });
}

/** A row times a common multiple of its denominators, which does not change the echelon form. */
function wholeRow(row: ArrayLike<ExactEntry>, i: number): bigint[] {
  const entries = Array.from(row, (value, j) => toRational(value, i, j));
  const multiple = entries.reduce(
    (least, { denominator }) => (least / gcd(least, denominator)) * denominator,
    1n,
  );
  return entries.map(({ numerator, denominator }) => numerator * (multiple / denominator));
}

/**
 * The reduced row echelon form in exact arithmetic, by Bareiss's fraction-free elimination: each step divides
 * exactly by the pivot before, so entries stay the size of the matrix's minors.
 */
export function rref(a: Matrix | readonly ArrayLike<ExactEntry>[]): RrefResult {
  const cols = isMatrix(a) ? a.cols : commonLength('rref', a as readonly ArrayLike<number>[]);
  const rows = (isMatrix(a) ? wrapDense(asRowMajor('rref', a)).toArray() : a).map(wholeRow);
  const pivots: number[] = [];
  let previous = 1n;
  for (let j = 0; j < cols && pivots.length < rows.length; j++) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && row[j] !== 0n);
    if (found < 0) continue;
    [rows[top], rows[found]] = [rows[found], rows[top]];
    const pivotRow = rows[top];
    for (const row of rows) {
      if (row === pivotRow) continue;
      const factor = row[j];
      for (let c = 0; c < cols; c++) row[c] = (row[c] * pivotRow[j] - factor * pivotRow[c]) / previous;
    }
    previous = pivotRow[j];
    pivots.push(j);
  }
  // Every leading entry now equals the last pivot.
  const exact = rows.map((row) => row.map((entry) => reduced(entry, previous)));
  return {
    exact,
    matrix: DenseMatrix.fromRowMajor(rows.length, cols, exact.flat().map(toNumber)),
    pivots,
    rank: pivots.length,
  };
}
