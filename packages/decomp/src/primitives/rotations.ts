import { heap, TINY, unitScale, type View } from '@mx/core/engine';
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
    const sum = x * x + y * y;
    if (!(sum > 1e-290 && sum < 1e290)) return this.alignExtreme(x, y);
    const r = Math.sqrt(sum);
    this.c = x / r;
    this.s = y / r;
    return r;
  }

  private alignExtreme(x: number, y: number): number {
    const largest = Math.max(Math.abs(x), Math.abs(y));
    if (largest > 0 && largest < Infinity) {
      const scale = unitScale(largest);
      return this.align(scale * x, scale * y) / scale;
    }
    this.c = 1;
    this.s = 0;
    return largest;
  }

  /** Rotates columns i and j of a view, if there is one. */
  applyToColumns(a: View | undefined, i: number, j: number): void {
    if (a) this.applyToRuns(a.rows, a.at + i * a.colStep, a.at + j * a.colStep, a.rowStep);
  }

  /** Rotates two runs of n values `step` apart. */
  applyToRuns(n: number, x: number, y: number, step: number): void {
    const { c, s } = this;
    if (n > TINY && step === 1) {
      kernels.current.transformPair(n, x, y, c, s, -s, c);
      return;
    }
    const h = heap.f64;
    for (let r = 0, p = x, q = y; r < n; r++, p += step, q += step) {
      const first = h[p];
      const second = h[q];
      h[p] = c * first + s * second;
      h[q] = c * second - s * first;
    }
  }
}
