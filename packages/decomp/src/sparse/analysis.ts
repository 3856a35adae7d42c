import type { Compressed } from '@mx/compute/engine';
import { shapeError } from '@mx/core/engine';
import type { SparseSolver } from './sparse-system.js';

/** The part of a sparse factorization that depends only on the pattern. */
export interface SparseAnalysis<Kind extends string> {
  readonly kind: Kind;
  /** The fill-reducing order of the columns. */
  readonly order: Int32Array;
}

export interface SparseFactorOptions<Kind extends string> {
  /** The `analysis` of an earlier factorization of a matrix with the same pattern, which saves redoing it. */
  readonly analysis?: SparseAnalysis<Kind>;
}

export interface SparseFactorization<Kind extends string> extends SparseSolver {
  /** Entries in the factors, diagonals included. */
  readonly nnz: number;
  readonly analysis: SparseAnalysis<Kind>;
}

export function checkAnalysis(
  where: string,
  a: Compressed,
  kind: string,
  analysis?: SparseAnalysis<string>,
): void {
  if (!analysis) return;
  if (analysis.kind !== kind) throw new RangeError(`${where}: the analysis must come from ${where}`);
  if (analysis.order.length !== a.rows)
    throw shapeError(`${where}: the analysis is for order ${analysis.order.length}, not ${a.rows}`, a);
}
