// The place where a native library takes over heavy dense work.

import type { View } from './view.js';

/** A matrix in any array: entry (i, j) is `data[i·rowStep + j·colStep]`. One step is 1. */
export interface Strided {
  readonly data: Float64Array;
  readonly rows: number;
  readonly cols: number;
  readonly rowStep: number;
  readonly colStep: number;
}

/**
 * Each routine has the contract of the built-in one that calls it. Those that can decline (with false or
 * undefined) then leave their input as it was, and the built-in one runs: so singular, indefinite and
 * overflowing input is always judged by the same code, and gives the same errors.
 */
export interface Backend {
  readonly name: string;
  /** Below this side, a call costs more than it saves. */
  readonly minSize: number;
  gemm(alpha: number, a: Strided, b: Strided, beta: number, c: Strided): void;
  /** As the built-in `gemv`. */
  gemv(alpha: number, a: View, x: number, beta: number, y: number): void;
  /** Returns the row that each step exchanged its own with. */
  lu(a: View): Int32Array | undefined;
  cholesky(a: View): boolean;
  qr(a: View, taus: number): boolean;
  applyQ(vectors: View, taus: number, c: View, transpose: boolean): boolean;
  formQ(vectors: View, taus: number, out: View): boolean;
  symmetricEigen(a: View, vectors: boolean): Float64Array | undefined;
  svd(a: View, u?: View, v?: View): Float64Array | undefined;
  /** The Schur form of a matrix that is already triangular outside rows `low` up to `high`. */
  schur(t: View, z: View | undefined, low: number, high: number): boolean;
}

export const installed: { backend?: Backend } = {};

/** The back end, if there is one and a matrix whose shorter side is `size` is worth its while. */
export function backendFor(size: number): Backend | undefined {
  const { backend } = installed;
  return backend !== undefined && size >= backend.minSize ? backend : undefined;
}
