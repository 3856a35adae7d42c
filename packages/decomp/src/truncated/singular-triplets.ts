import {
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
  type RowBlocks,
} from '@mx/core';
import { checkChoice, checkInteger, iterationSettings, reserve, safeScale, type View } from '@mx/core/engine';
import {
  asSource,
  asTall,
  checkSource,
  loadTallSparse,
  operandSize,
  type Source,
  suitsOnePass,
  type TallOperand,
} from '@mx/sparse/engine';
import { representable } from '../input.js';
import { fixSigns } from '../primitives/signs.js';
import { columnMeans, loadCentred } from './centring.js';
import { basisColumns } from './lanczos.js';
import { lanczosSubspace, randomizedSubspace } from './short-side.js';
import { tripletsIn } from './within-subspace.js';

export interface TruncatedSvdOptions extends IterationOptions {
  /** `'lanczos'` (the default) reaches full accuracy; `'randomized'` gives a few digits in a few passes. */
  readonly method?: 'lanczos' | 'randomized';
  /** Restarts of Lanczos (default 1000), or rounds of the randomized method (default 20). */
  readonly maxIterations?: number;
  /**
   * For Lanczos, the aim for ‖A·v − σ·u‖/σ (default 1e-13). For the randomized method, the relative change of
   * the singular values in a round at which it stops (default 1e-3).
   */
  readonly tolerance?: number;
  /** Vectors beyond k that the randomized method carries. Default 10. */
  readonly oversampling?: number;
  /** Subtract each column's mean first, which gives principal components. Sparse data stays sparse. */
  readonly center?: boolean;
  readonly seed?: number;
}

/** Vectors a Lanczos step: few for data in memory, more where each pass over the data is costly. */
const BLOCK_SIZE = 4;
const STREAMED_BLOCK_SIZE = 16;

/** The matrix, less its means if those are given, with its longer side as its rows. */
function loadTall(
  source: Source,
  mean: Float64Array | undefined,
  factor: number,
  fewColumns: boolean,
): TallOperand {
  const { whole } = source;
  return fewColumns && !mean && whole && !('data' in whole) && suitsOnePass(whole)
    ? loadTallSparse(whole, factor)
    : asTall(loadCentred(source, mean, factor, true));
}

interface SingularFactors extends IterationReport {
  readonly u: View;
  readonly s: Float64Array;
  readonly v: View;
  readonly mean?: Float64Array;
}

/** The k largest singular values, with their vectors left in the current workspace scope. */
export function singularTriplets(
  a: MatrixLike | RowBlocks,
  k: number,
  options: TruncatedSvdOptions,
): SingularFactors {
  const where = 'truncatedSvd';
  const { method = 'lanczos', oversampling = 10, center = false, seed = 0 } = options;
  const source = asSource(where, a);
  const short = Math.min(source.rows, source.cols);
  const long = Math.max(source.rows, source.cols);
  checkInteger(where, 'k', k, 1, short);
  checkChoice(where, 'method', method, ['lanczos', 'randomized']);
  checkInteger(where, 'oversampling', oversampling, 0);
  const settings = iterationSettings(
    where,
    options,
    method === 'lanczos' ? { maxIterations: 1000, tolerance: 1e-13 } : { maxIterations: 20, tolerance: 1e-3 },
  );
  const random = new Random(seed);
  const factor = safeScale(checkSource(where, source));
  const mean = center ? columnMeans(source) : undefined;
  const blockSize = source.whole ? BLOCK_SIZE : STREAMED_BLOCK_SIZE;
  const width = method === 'lanczos' ? k : Math.min(short, k + oversampling);

  reserve(
    where,
    operandSize(source, { withTranspose: true }) +
      long * width +
      short * (basisColumns(short, k, blockSize) + width),
  );
  const wide = source.rows < source.cols;
  const tall = loadTall(source, mean, factor, method === 'lanczos');
  const subspace =
    method === 'lanczos'
      ? lanczosSubspace(tall, k, blockSize, settings, random)
      : randomizedSubspace(tall, k, width, settings, random);
  const triplets = tripletsIn(tall, subspace.basis, k);
  const [left, right] = wide ? [triplets.short, triplets.long] : [triplets.long, triplets.short];
  fixSigns(left, right);
  return {
    iterations: subspace.iterations,
    converged: subspace.converged,
    mean,
    u: left,
    s: representable(
      where,
      triplets.s.map((value) => value / factor),
    ),
    v: right,
  };
}
