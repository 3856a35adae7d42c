// The spaces that a matrix's columns span and annihilate.

import type { DenseMatrix, MatrixLike } from '@mx/core';
import { gemm, View, withWorkspace, wrapDense } from '@mx/core/engine';
import { finiteMatrix } from '../input.js';
import { fixSigns } from '../primitives/signs.js';
import { type RightHandSide, type Solution, withRightHandSide } from '../solve/right-hand-side.js';
import { svdInWorkspace } from '../svd/svd.js';
import { countAbove, type RankOptions, rank, rankTolerance } from './rank.js';

type Space = 'range' | 'complement' | 'null';

function basisOf(where: string, a: MatrixLike, space: Space, options?: RankOptions): DenseMatrix {
  const matrix = finiteMatrix(where, a);
  const tolerance = rankTolerance(where, matrix, options);
  const full =
    space === 'null' ? matrix.rows < matrix.cols : space === 'complement' && matrix.rows > matrix.cols;
  return withWorkspace(() => {
    const { s, u, v } = svdInWorkspace(where, matrix, { full });
    const count = countAbove(s, tolerance);
    const basis =
      space === 'range' ? u.block(0, 0, u.rows, count) : (space === 'null' ? v : u).block(0, count);
    fixSigns(basis);
    return wrapDense(basis.toStorage());
  });
}

/** Orthonormal columns that span the solutions of A·x = 0. */
export function nullSpace(a: MatrixLike, options?: RankOptions): DenseMatrix {
  return basisOf('nullSpace', a, 'null', options);
}

/** Orthonormal columns that span the columns of A, as many as its rank. To keep their order, use `qr`. */
export function orthonormalBasis(a: MatrixLike, options?: RankOptions): DenseMatrix {
  return basisOf('orthonormalBasis', a, 'range', options);
}

/** The orthonormal columns, orthogonal to A's, that make them span the whole space when appended. */
export function completeBasis(a: MatrixLike, options?: RankOptions): DenseMatrix {
  return basisOf('completeBasis', a, 'complement', options);
}

/** The orthogonal projection of a vector, or of each column of a matrix, onto the span of A's columns. */
export function project<B extends RightHandSide>(a: MatrixLike, b: B, options?: RankOptions): Solution<B> {
  const basis = finiteMatrix('project', basisOf('project', a, 'range', options));
  return withRightHandSide('project', b, basis.rows, false, basis.data.length, (x) => {
    const q = View.of(basis);
    const coordinates = View.byRows(q.cols, x.cols);
    gemm(1, q.t, x, 0, coordinates);
    gemm(1, q, coordinates, 0, x);
    return x;
  });
}

/** Whether the columns are linearly independent, whatever their lengths. */
export function isLinearlyIndependent(a: MatrixLike, options?: RankOptions): boolean {
  const columns = wrapDense(finiteMatrix('isLinearlyIndependent', a)).normalizeCols();
  return rank(columns, options) === columns.cols;
}
