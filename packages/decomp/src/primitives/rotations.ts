import { heap, type View } from '@mx/core/engine';
import { kernels } from './kernels.js';

/** √(x² + y²). `Math.hypot` is several times slower, so it serves only where the squares leave the range. */
export function hypot(x: number, y: number): number {
  const sum = x * x + y * y;
  return sum > 1e-290 && sum < 1e290 ? Math.sqrt(sum) : Math.hypot(x, y);
}

/** A plane rotation (x, y) ← (c·x + s·y, c·y − s·x). */
export class Rotation {
  c = 1;
  s = 0;

  /** Becomes the rotation that takes (x, y) to (r, 0), and returns r ≥ 0. */
  align(x: number, y: number): number {
    const r = hypot(x, y);
    if (r > 1e-290) {
      this.c = x / r;
      this.s = y / r;
    } else if (r === 0) {
      this.c = 1;
      this.s = 0;
    } else {
      // A subnormal r has too few digits to make c² + s² = 1.
      this.align(x * 2 ** 500, y * 2 ** 500);
    }
    return r;
  }

  /** Rotates columns i and j of a view, if there is one. */
  applyToColumns(a: View | undefined, i: number, j: number): void {
    if (!a) return;
    const { c, s } = this;
    if (a.rowStep === 1 && a.rows > 6) {
      kernels.current.transformPair(a.rows, a.offset(0, i), a.offset(0, j), c, s, -s, c);
      return;
    }
    const h = heap.f64;
    for (let r = 0, p = a.offset(0, i), q = a.offset(0, j); r < a.rows; r++, p += a.rowStep, q += a.rowStep) {
      const x = h[p];
      h[p] = c * x + s * h[q];
      h[q] = c * h[q] - s * x;
    }
  }
}
