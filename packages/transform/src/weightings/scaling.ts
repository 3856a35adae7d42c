// Scalings of rows and columns. A row, column or matrix whose size is zero is left as it is.

import { checkChoice, euclideanNorm, maxAbs, sumOf, unitScale } from '@mx/core/engine';
import { mapValues, type Source, wrapCsr } from '@mx/sparse/engine';
import {
  asFunction,
  columnCounts,
  columnTotals,
  forEachStored,
  type Weighting,
  type WeightingFunction,
} from '../weighting.js';

export interface NormalizeOptions {
  /** Default `'rows'`. Sizes of columns and of the whole matrix are those of the fitted data. */
  readonly by?: 'rows' | 'columns' | 'matrix';
  /** Euclidean length (the default), sum of magnitudes, plain sum, or largest magnitude. */
  readonly norm?: 'l2' | 'l1' | 'sum' | 'max';
}

type Norm = NonNullable<NormalizeOptions['norm']>;

function sizeOf(values: Float64Array, norm: Norm): number {
  if (norm === 'l2') return euclideanNorm(values);
  return norm === 'max'
    ? maxAbs(values)
    : sumOf(norm === 'l1' ? values.map(Math.abs) : values, 0, values.length, 1);
}

function columnMaxima(data: Source): Float64Array {
  const maxima = new Float64Array(data.cols);
  forEachStored(data, (value, j) => {
    maxima[j] = Math.max(maxima[j], Math.abs(value));
  });
  return maxima;
}

function columnSizes(data: Source, norm: Norm): Float64Array {
  if (norm === 'l1' || norm === 'sum')
    return columnTotals(data, (value) => (norm === 'l1' ? Math.abs(value) : value));
  const maxima = columnMaxima(data);
  return norm === 'max'
    ? maxima
    : columnTotals(data, (value, j) => (value / maxima[j]) ** 2).map((sum, j) => maxima[j] * Math.sqrt(sum));
}

/** value / size. An infinite size would silently give 0, so it gives NaN, which is reported as overflow. */
function divided(value: number, size: number): number {
  return Math.abs(size) === Infinity ? Number.NaN : value / (size || 1);
}

export const normalizeWeighting: Weighting<NormalizeOptions> = {
  name: 'normalize',
  needsCounts: false,
  fit(data, { by = 'rows', norm = 'l2' }) {
    checkChoice('normalize', 'by', by, ['rows', 'columns', 'matrix']);
    checkChoice('normalize', 'norm', norm, ['l2', 'l1', 'sum', 'max']);
    if (by === 'rows') {
      return (a) => {
        const sizes = new Float64Array(a.rows).map((_, i) =>
          sizeOf(a.values.subarray(a.rowPointers[i], a.rowPointers[i + 1]), norm),
        );
        return mapValues(a, (value, i) => divided(value, sizes[i]));
      };
    }
    const sizes = columnSizes(data, norm);
    if (by === 'matrix') sizes.fill(sizeOf(sizes, norm));
    return (a) => mapValues(a, (value, _, j) => divided(value, sizes[j]));
  },
};

export const standardizeWeighting: Weighting<object> = {
  name: 'standardize',
  needsCounts: false,
  fit(data) {
    const n = Math.max(1, data.rows);
    const scales = columnMaxima(data).map(unitScale);
    const zeros = columnCounts(data).map((count) => data.rows - count);
    // A second pass corrects the mean's rounding, so that a constant column has no spread at all.
    const rough = columnTotals(data, (value, j) => scales[j] * value).map((sum) => sum / n);
    const means = columnTotals(data, (value, j) => scales[j] * value - rough[j]).map(
      (sum, j) => rough[j] + (sum - zeros[j] * rough[j]) / n,
    );
    const squares = columnTotals(data, (value, j) => (scales[j] * value - means[j]) ** 2);
    const spreads = squares.map((sum, j) => Math.sqrt((sum + zeros[j] * means[j] ** 2) / n) || scales[j]);
    return (a, wasDense) => {
      if (!wasDense) return mapValues(a, (value, _, j) => (scales[j] * value) / spreads[j]);
      return wrapCsr(a)
        .toDense()
        .mapInPlace((value, _, j) => (scales[j] * value - means[j]) / spreads[j]);
    };
  },
};

/** Divides each row, each column or the whole matrix by its size. */
export const normalize: WeightingFunction<NormalizeOptions> = asFunction(normalizeWeighting);

/** Gives each column variance 1, and mean 0 unless the matrix is sparse, which centring would fill. */
export const standardize: WeightingFunction<object> = asFunction(standardizeWeighting);
