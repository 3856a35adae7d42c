// Francis's implicit double shift: two shifts start a 3×3 bulge at the top of a Hessenberg block, and
// reflectors chase it down the diagonal and off the end.

import { heap, TINY, type View } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { kernels } from '../primitives/kernels.js';
import { hypot, Rotation } from '../primitives/rotations.js';
import { reflectThree } from '../primitives/twins.js';

/** Two real shifts with `imag` 0, or the conjugate pair `first` ± i·`imag` with `second` equal to `first`. */
export interface ShiftPair {
  readonly first: number;
  readonly second: number;
  readonly imag: number;
}

/** Entries below this are negligible whatever their neighbours, given a matrix scaled near 1. */
export const UNDERFLOW = 1e-290;

/** One step of a chase: a reflector on three adjacent indices, or at the end a rotation of two. */
export class BulgeStep {
  private isLast = false;
  private v1 = 0;
  private v2 = 0;
  private tau = 0;
  private readonly rotation = new Rotation();

  /** Finds step k of the chase through rows `low` up to `high`, and clears the column behind it. */
  find(t: View, k: number, low: number, high: number, shifts: ShiftPair): void {
    const h = heap.f64;
    this.isLast = k === high - 2;
    if (k === low) {
      this.start(t, low, shifts);
      return;
    }
    const p = t.offset(k, k - 1);
    h[p] = this.isLast ? this.rotation.align(h[p], h[p + 1]) : this.reflect(h[p], h[p + 1], h[p + 2]);
    h[p + 1] = 0;
    if (!this.isLast) h[p + 2] = 0;
  }

  /** Applies the step to n groups that start `next` apart and whose two or three entries are `within` apart. */
  applyToRuns(n: number, at: number, next: number, within: number): void {
    if (this.isLast) this.rotation.applyToRuns(n, at, at + within, next);
    else if (n <= TINY) reflectThree(n, at, next, within, this.v1, this.v2, this.tau);
    else kernels.current.reflectThree(n, at, next, within, this.v1, this.v2, this.tau);
  }

  /** Takes the first column of (T − s₁)·(T − s₂), scaled against overflow and underflow. */
  private start(t: View, i: number, { first, second, imag }: ShiftPair): void {
    const h = heap.f64;
    const corner = h[t.offset(i, i)];
    const size = Math.abs(corner - second) + Math.abs(imag) + Math.abs(h[t.offset(i + 1, i)]) || 1;
    const below = h[t.offset(i + 1, i)] / size;
    const x =
      below * h[t.offset(i, i + 1)] + (corner - first) * ((corner - second) / size) + imag * (imag / size);
    this.reflect(
      x,
      below * (corner - first + (h[t.offset(i + 1, i + 1)] - second)),
      below * h[t.offset(i + 2, i + 1)],
    );
  }

  /** Becomes the reflector that takes (x, y, z) to (β, 0, 0), and returns β. */
  private reflect(x: number, y: number, z: number): number {
    if (y === 0 && z === 0) {
      this.tau = 0;
      return x;
    }
    const sum = x * x + y * y + z * z;
    const length = sum > UNDERFLOW ? Math.sqrt(sum) : hypot(x, hypot(y, z));
    if (length < UNDERFLOW) return this.reflect(x * 2 ** 500, y * 2 ** 500, z * 2 ** 500) / 2 ** 500;
    const beta = x < 0 ? length : -length;
    this.v1 = y / (x - beta);
    this.v2 = z / (x - beta);
    this.tau = (beta - x) / beta;
    return beta;
  }
}

/**
 * The start of the unreduced block that ends before `high`; the subdiagonal entry above it is set to zero.
 *
 * @param strict - Also require that dropping an entry barely moves the eigenvalues beside it (Ahues and
 * Tisseur), which keeps small ones accurate.
 */
export function findBlockStart(t: View, low: number, high: number, strict: boolean): number {
  const h = heap.f64;
  const diagonal = t.colStep + 1;
  for (let k = high - 1; k > low; k--) {
    const p = t.offset(k, k - 1);
    const sub = Math.abs(h[p]);
    if (sub > UNDERFLOW) {
      const before = h[p - 1];
      const after = h[p + t.colStep];
      let size = Math.abs(before) + Math.abs(after);
      if (size === 0 || !strict)
        size +=
          (k - 1 > low ? Math.abs(h[p - diagonal]) : 0) + (k + 1 < high ? Math.abs(h[p + diagonal]) : 0);
      if (sub > EPSILON * size) continue;
      const moved = (sub / size) * Math.abs(h[p + t.colStep - 1]);
      if (
        strict &&
        moved > Math.max(UNDERFLOW, EPSILON * (Math.abs(after) / size) * Math.abs(before - after))
      )
        continue;
    }
    h[p] = 0;
    return k;
  }
  return low;
}

/** Shifts unrelated to the eigenvalues near row i, which break the cycles that the usual ones can fall into. */
export function exceptionalShifts(t: View, i: number, round: number): ShiftPair {
  const h = heap.f64;
  const size = Math.abs(h[t.offset(i, i - 1)]) + Math.abs(h[t.offset(i - 1, i - 2)]);
  const centre = h[t.offset(i, i)] + size * Math.cos(0.72 * round);
  return { first: centre, second: centre, imag: size * Math.abs(Math.sin(0.72 * round)) };
}
