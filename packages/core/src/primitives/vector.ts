// Operations on n contiguous values in the workspace.

import { kernels } from './kernels.js';

/** xᵀy. */
export function dot(n: number, x: number, y: number): number {
  return kernels.current.dot(n, x, y);
}

/** y ← y + α·x. */
export function axpy(n: number, alpha: number, x: number, y: number): void {
  kernels.current.axpy(n, alpha, x, y);
}

/** x ← α·x. */
export function scale(n: number, alpha: number, x: number): void {
  kernels.current.scale(n, alpha, x);
}
