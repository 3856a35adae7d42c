// Scalings of rows and columns. A row, column or matrix whose size is zero, up to rounding, is left as it is.

import { askStep, type Method, sharePasses } from '@mx/compute';
import { columnCountsStep, columnMeansStep } from '@mx/compute/engine';
import { checkChoice, euclideanNorm, maxAbs, sumOf, unitScale, withinRounding } from '@mx/core/engine';
import { extremesStep, largestMagnitudes, magnitudesStep, squaresStep, sumsStep } from '../column-steps.js';
import { asFunction, type WeightingFunction } from '../fit.js';
import { type Statistics, type Weighting, weighEntries } from '../weighting.js';

export interface NormalizeOptions {
  /** Default `'rows'`. Sizes of columns and of the whole matrix are those of the fitted data. */
  readonly by?: 'rows' | 'columns' | 'matrix';
  /** Euclidean length (the default), sum of magnitudes, plain sum, or largest magnitude. */
  readonly norm?: 'l2' | 'l1' | 'sum' | 'max';
}

type Norm = NonNullable<NormalizeOptions['norm']>;

/** A sum of values whose magnitudes add up to `magnitude`, or 0 if it is nothing but their rounding errors. */
function unlessCancelled(sum: number, magnitude: number): number {
  return magnitude < Infinity && Math.abs(sum) <= 2 * Number.EPSILON * magnitude ? 0 : sum;
}

function sizeOf(values: Float64Array, norm: Norm): number {
  if (norm === 'l2') return euclideanNorm(values);
  if (norm === 'max') return maxAbs(values);
  const magnitude = sumOf(values.map(Math.abs), 0, values.length, 1);
  return norm === 'l1' ? magnitude : unlessCancelled(sumOf(values, 0, values.length, 1), magnitude);
}

function* columnSizes(cols: number, norm: Norm): Method<Float64Array> {
  if (norm === 'l1') return yield* askStep(magnitudesStep, undefined);
  if (norm === 'sum') {
    const [sums, magnitudes] = yield* sharePasses([
      askStep(sumsStep, undefined),
      askStep(magnitudesStep, undefined),
    ]);
    return sums.map((sum, j) => unlessCancelled(sum, magnitudes[j]));
  }
  const maxima = largestMagnitudes(yield* askStep(extremesStep, undefined));
  if (norm === 'max') return maxima;
  const scales = maxima.map(unitScale);
  const squares = yield* askStep(squaresStep, { scales, centres: new Float64Array(cols) });
  return squares.map((sum, j) => Math.sqrt(sum) / scales[j]);
}

/** value / size. An infinite size would silently give 0, so it gives NaN, which is reported as overflow. */
function divided(value: number, size: number): number {
  return Math.abs(size) === Infinity ? Number.NaN : value / (size || 1);
}

export const normalizeWeighting: Weighting<NormalizeOptions> = {
  name: 'normalize',
  needsCounts: false,
  settings({ by = 'rows', norm = 'l2' }) {
    checkChoice('normalize', 'by', by, ['rows', 'columns', 'matrix']);
    checkChoice('normalize', 'norm', norm, ['l2', 'l1', 'sum', 'max']);
    return { by, norm };
  },
  statistics: ({ by }) => (by === 'rows' ? [] : ['sizes']),
  *fit({ cols }, { by, norm }): Method<Statistics> {
    if (by === 'rows') return {};
    const sizes = yield* columnSizes(cols, norm);
    return { sizes: by === 'matrix' ? sizes.fill(sizeOf(sizes, norm)) : sizes };
  },
  rule({ sizes }, { by, norm }) {
    if (by !== 'rows') return (a) => weighEntries(a, (value, j) => divided(value, sizes[j]));
    return ({ rows, rowPointers, values }) => {
      const scaled = new Float64Array(values.length);
      for (let i = 0; i < rows; i++) {
        const size = sizeOf(values.subarray(rowPointers[i], rowPointers[i + 1]), norm);
        for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
          if (values[p] !== 0) scaled[p] = divided(values[p], size);
      }
      return scaled;
    };
  },
};

/** Means and spreads are those of each column times its scale, a power of two that keeps its squares in range. */
export const standardizeWeighting: Weighting<object> = {
  name: 'standardize',
  needsCounts: false,
  settings: () => ({}),
  statistics: () => ['scales', 'means', 'spreads'],
  *fit({ rows }) {
    const [extremes, counts] = yield* sharePasses([
      askStep(extremesStep, undefined),
      askStep(columnCountsStep, undefined),
    ]);
    const scales = largestMagnitudes(extremes).map(unitScale);
    const { means } = yield* askStep(columnMeansStep, scales);
    const squares = yield* askStep(squaresStep, { scales, centres: means });
    const spreads = squares.map((sum, j) => {
      const isConstant =
        counts[j] === 0 || (counts[j] === rows && withinRounding(extremes.least[j], extremes.most[j]));
      return isConstant ? 0 : Math.sqrt((sum + (rows - counts[j]) * means[j] ** 2) / rows);
    });
    return { scales, means, spreads };
  },
  rule({ scales, means, spreads }) {
    const centred = (value: number, j: number): number => {
      const scaled = scales[j] * value;
      if (spreads[j] > 0) return (scaled - means[j]) / spreads[j];
      return withinRounding(scaled, means[j]) ? 0 : (scaled - means[j]) / scales[j];
    };
    const uncentred = (value: number, j: number): number =>
      spreads[j] > 0 ? (scales[j] * value) / spreads[j] : value;
    return (a, dense) => weighEntries(a, dense ? centred : uncentred, dense);
  },
};

/** Divides each row, each column or the whole matrix by its size. */
export const normalize: WeightingFunction<NormalizeOptions> = asFunction(normalizeWeighting);

/**
 * Gives each column variance 1, and mean 0 unless the matrix is sparse, which centring would fill. A column that is
 * constant up to rounding is not scaled.
 */
export const standardize: WeightingFunction<object> = asFunction(standardizeWeighting);
