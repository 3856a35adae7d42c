import type { MatrixLike } from '@mx/core';
import { maxAbs, wrapDense } from '@mx/core/engine';
import { eigh } from '../eigh/eigh.js';
import { symmetricMatrix } from '../input.js';
import { type RankOptions, rankTolerance } from './rank.js';

export type Definiteness =
  | 'positive-definite'
  | 'positive-semidefinite'
  | 'negative-definite'
  | 'negative-semidefinite'
  | 'indefinite';

/**
 * The signs of a symmetric matrix's eigenvalues; those within the tolerance of zero count as zero.
 * The zero matrix is `'positive-semidefinite'`.
 */
export function definiteness(a: MatrixLike, options?: RankOptions): Definiteness {
  const matrix = symmetricMatrix('definiteness', a);
  const tolerance = rankTolerance('definiteness', matrix, options);
  const { values } = eigh(wrapDense(matrix), { vectors: false });
  const zero = tolerance * maxAbs(values);
  if (values.every((value) => value > zero)) return 'positive-definite';
  if (values.every((value) => value >= -zero)) return 'positive-semidefinite';
  if (values.every((value) => value < -zero)) return 'negative-definite';
  return values.every((value) => value <= zero) ? 'negative-semidefinite' : 'indefinite';
}
