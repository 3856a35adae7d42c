import { askStep, type DataShape, type Method, withLoaded } from '@mx/compute';
import { columnMeansStep, factorFor, type HeldRows, inScope, surveyStep } from '@mx/compute/engine';
import { type IterationOptions, type IterationReport, type PrecisionOptions, Random } from '@mx/core';
import { checkChoice, checkInteger, iterationSettings, reserve, View } from '@mx/core/engine';
import { representable } from '../input.js';
import { withImage } from './image.js';
import { basisColumns } from './lanczos.js';
import { gramPays, normalProducts, tallLoader } from './normal-products.js';
import { randomizedSubspace } from './randomized-subspace.js';
import { lanczosSubspace } from './short-side.js';
import { tripletsIn } from './within-subspace.js';

export interface TruncatedSvdOptions extends IterationOptions, PrecisionOptions {
  /** `'lanczos'` (the default) reaches full accuracy; `'randomized'` gives a few digits in a few passes. */
  readonly method?: 'lanczos' | 'randomized';
  /** Restarts of Lanczos (default 1000), or rounds of the randomized method (default 20). */
  readonly maxIterations?: number;
  /**
   * For Lanczos, the aim for ‖A·v − σ·u‖/σ (default 1e-13, or 1e-6 in single precision). For the randomized method, the relative change of
   * the singular values in a round at which it stops (default 1e-3).
   */
  readonly tolerance?: number;
  /** Vectors beyond k that the randomized method carries. Default 10. */
  readonly oversampling?: number;
  /** Subtract each column's mean first, which gives principal components. Sparse data stays sparse. */
  readonly center?: boolean;
  readonly seed?: number;
}

/** The left vectors are with the blocks. The right ones lie in the workspace, with contiguous rows. */
export interface SingularFactors extends IterationReport {
  readonly u: HeldRows;
  readonly s: Float64Array;
  readonly v: View;
  readonly mean?: Float64Array;
}

/** Finds the k largest singular values and their vectors, and passes them to `use`, outside which they are not valid. */
export function* withSingularTriplets<Result>(
  shape: DataShape,
  k: number,
  options: TruncatedSvdOptions,
  use: (factors: SingularFactors) => Method<Result>,
): Method<Result> {
  const where = 'truncatedSvd';
  const {
    method = 'lanczos',
    oversampling = 10,
    center = false,
    seed = 0,
    precision: asked = 'double',
  } = options;
  const short = Math.min(shape.rows, shape.cols);
  const wide = shape.rows < shape.cols;
  checkInteger(where, 'k', k, 1, short);
  checkChoice(where, 'method', method, ['lanczos', 'randomized']);
  checkInteger(where, 'oversampling', oversampling, 0);
  const lanczos = method === 'lanczos';
  const random = new Random(seed);
  const defaults = lanczos
    ? { maxIterations: 1000, tolerance: 1e-13 }
    : { maxIterations: 20, tolerance: 1e-3 };
  const given = iterationSettings(where, options, defaults);

  const { largest, anyDense, allDense } = yield* askStep(surveyStep, { where, precision: asked });
  const precision = anyDense ? asked : 'double';
  const loosened = lanczos && precision === 'single' && options.tolerance === undefined;
  const settings = loosened ? { ...given, tolerance: 1e-6 } : given;
  const factor = factorFor(largest, precision);
  const origin = center
    ? (yield* askStep(columnMeansStep, new Float64Array(shape.cols).fill(factor))).means
    : undefined;
  const width = lanczos ? k : Math.min(short, k + oversampling);
  const { resident } = shape;
  const frame = {
    where,
    precision,
    factor,
    origin,
    wide,
    withTranspose: resident,
    manyNarrowProducts: resident && lanczos,
    withGram: allDense && gramPays(shape, k),
  };

  return yield* withLoaded(tallLoader, frame, function* (): Method<Result> {
    const products = yield* normalProducts(shape, frame.withGram);
    const searched = lanczos ? basisColumns(short, k, products.blockSize) : width;
    reserve(where, short * width + Math.max(short * searched, wide ? shape.cols * width : 0));
    // The search's own memory is free again afterwards, and the image takes its place.
    const basis = View.byRows(short, width);
    const { iterations, converged } = yield* inScope(() =>
      lanczos
        ? lanczosSubspace(products, basis, precision, settings, random)
        : randomizedSubspace(products, basis, k, precision, settings, random),
    );
    return yield* withImage(where, shape, basis, function* (image): Method<Result> {
      const s = yield* tripletsIn(image, basis, k);
      const values = representable(
        where,
        s.map((value) => value / factor),
      );
      const mean = origin?.map((value) => value / factor);
      return yield* image.withVectors(k, (u, v) => use({ u, s: values, v, mean, iterations, converged }));
    });
  });
}
