// The one pass over the data from which all choices are made.

import { checkFiniteValues, newFloats } from '@mx/core/engine';
import { forEachRow, type Rows } from './rows.js';

/** Facts about the values that are not missing. Zeros count alike whether they are stored or not. */
export interface Survey {
  readonly rows: number;
  readonly cols: number;
  /** The number of missing values in each column. */
  readonly missing: Int32Array;
  /** Each column's mean, least value and greatest value. They are 0 for a column without values. */
  readonly means: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly nonZeros: number;
  /** The share of the values that are zero. */
  readonly zeroShare: number;
  /** The shares of the non-zero values that are negative, and that are 1 or 2. */
  readonly negativeShare: number;
  readonly smallShare: number;
  readonly wholeNumbers: boolean;
  /** Whether all complete rows that are not empty have the same Euclidean length, to within 1%. */
  readonly equalLengths: boolean;
}

/**
 * @param labels - If they are given, rows with the label −1 are left out.
 * @throws {@link NonFiniteError} for an infinite value. NaN is a gap.
 */
export function surveyRows(where: string, a: Rows, labels?: Int32Array): Survey {
  const { cols } = a;
  const rows = labels?.filter((label) => label >= 0).length ?? a.rows;
  const missing = new Int32Array(cols);
  const nonZerosIn = new Int32Array(cols);
  const sums = newFloats(where, cols);
  const least = newFloats(where, cols).fill(Infinity);
  const most = newFloats(where, cols).fill(-Infinity);
  // Summing the values times this power of two is as exact as summing the values, and cannot overflow.
  const shrink = 2 ** -Math.ceil(Math.log2(rows + 1));
  const total = { negative: 0, small: 0, fractional: 0, shortest: Infinity, longest: 0 };
  forEachRow(where, a, (row, values, columns) => {
    if (labels?.[row] === -1) return;
    let [squares, negative, small, fractional] = [0, 0, 0, 0];
    for (let p = 0; p < values.length; p++) {
      const value = values[p];
      if (value === 0) continue;
      const col = columns ? columns[p] : p;
      squares += value * value;
      if (!Number.isFinite(value)) {
        if (!Number.isNaN(value)) checkFiniteValues(where, Float64Array.of(value), () => ({ row, col }));
        missing[col]++;
        continue;
      }
      nonZerosIn[col]++;
      sums[col] += value * shrink;
      if (value < least[col]) least[col] = value;
      if (value > most[col]) most[col] = value;
      if (value < 0) negative++;
      if (value !== Math.floor(value)) fractional++;
      else if (value === 1 || value === 2) small++;
    }
    total.negative += negative;
    total.small += small;
    total.fractional += fractional;
    if (squares > 0) {
      total.shortest = Math.min(total.shortest, squares);
      total.longest = Math.max(total.longest, squares);
    }
  });
  let [nonZeros, present] = [0, 0];
  for (let j = 0; j < cols; j++) {
    const count = rows - missing[j];
    nonZeros += nonZerosIn[j];
    present += count;
    if (nonZerosIn[j] < count || count === 0)
      [least[j], most[j]] = [Math.min(least[j], 0), Math.max(most[j], 0)];
  }
  return {
    rows,
    cols,
    missing,
    means: sums.map((sum, j) =>
      Math.min(most[j], Math.max(least[j], sum / (rows - missing[j] || 1) / shrink)),
    ),
    least,
    most,
    nonZeros,
    zeroShare: 1 - nonZeros / (present || 1),
    negativeShare: total.negative / (nonZeros || 1),
    smallShare: total.small / (nonZeros || 1),
    wholeNumbers: total.fractional === 0,
    equalLengths: total.longest < 1.02 * total.shortest,
  };
}

/** Half of each column's range, which unlike the range itself cannot overflow. */
export function halfRanges({ least, most }: Survey): Float64Array {
  return most.map((value, j) => value / 2 - least[j] / 2);
}
