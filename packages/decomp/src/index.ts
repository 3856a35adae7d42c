export { type Definiteness, definiteness } from './analysis/definiteness.js';
export { cond, norm2, type RankOptions, rank } from './analysis/rank.js';
export {
  completeBasis,
  isLinearlyIndependent,
  nullSpace,
  orthonormalBasis,
  project,
} from './analysis/subspaces.js';
export { type CholeskyDecomposition, cholesky } from './cholesky/cholesky.js';
export { complexEigenvectors, type EigOptions, type EigResult, eig } from './eig/eig.js';
export { type HessenbergResult, hessenberg, type SchurResult, schur } from './eig/schur.js';
export { type EighOptions, type EighResult, eigh } from './eigh/eigh.js';
export { solveLyapunov, solveSylvester } from './equations/sylvester.js';
export type { Rational } from './exact/rational.js';
export { type ExactEntry, type RrefResult, rref } from './exact/rref.js';
export { conjugateGradient } from './krylov/conjugate-gradient.js';
export { type GmresOptions, gmres } from './krylov/gmres.js';
export { lsqr } from './krylov/lsqr.js';
export { incompleteCholesky, incompleteLu, jacobiPreconditioner } from './krylov/preconditioners.js';
export type { KrylovOptions, KrylovResult } from './krylov/system.js';
export { det, logDet } from './lu/determinant.js';
export { type LuDecomposition, lu } from './lu/lu.js';
export { type QrDecomposition, type QrOptions, qr } from './qr/qr.js';
export type { ConditionOptions } from './solve/condition.js';
export { inverse } from './solve/dense-solve.js';
export { type LstsqOptions, type LstsqResult, lstsq } from './solve/lstsq.js';
export { type DampedInverseOptions, dampedInverse, pinv } from './solve/pseudoinverse.js';
export type { RightHandSide, SideOptions, Solution } from './solve/right-hand-side.js';
export { type SolveOptions, solve } from './solve/solve.js';
export type { SparseAnalysis, SparseFactorization, SparseFactorOptions } from './sparse/analysis.js';
export { sparseCholesky } from './sparse/sparse-cholesky.js';
export { sparseLu } from './sparse/sparse-lu.js';
export type { SparseSolver } from './sparse/sparse-system.js';
export { type SvdOptions, type SvdResult, svd } from './svd/svd.js';
export type { AffinityOptions } from './truncated/affinity.js';
export { type LppOptions, type LppResult, lpp } from './truncated/lpp.js';
export { applyProjection, type ProjectionModel } from './truncated/projection-model.js';
export type { TruncatedSvdOptions } from './truncated/singular-triplets.js';
export {
  type TruncatedEighOptions,
  type TruncatedEighResult,
  truncatedEigh,
} from './truncated/truncated-eigh.js';
export {
  svdFactorizer,
  type TruncatedSvdResult,
  truncatedSvd,
} from './truncated/truncated-svd.js';
