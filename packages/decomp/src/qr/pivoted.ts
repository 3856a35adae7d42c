import { allocate, heap, type View, withWorkspace } from '@mx/core/engine';
import { DeferredUpdate } from '../householder/deferred-update.js';
import { makeReflector } from '../householder/reflector.js';
import type { Reflectors } from '../householder/reflectors.js';
import { copyRun, lengthOf, swapColumns } from '../primitives/columns.js';

const PANEL = 32;
/** A length that has been downdated to this share of its square has lost half its digits (Drmač and Bujanović). */
const STALE = 2 ** -26;

/**
 * Householder QR that brings the longest remaining column forward at each step, in the layout of `factorQr`.
 * The remaining lengths are downdated from each new row of R; a panel ends early when one must be measured.
 *
 * @returns Also the original index of each column.
 */
export function factorPivotedQr(a: View): Reflectors & { permutation: Int32Array } {
  const { rows: m, cols: n } = a;
  const steps = Math.min(m, n);
  const taus = allocate(steps);
  const permutation = new Int32Array(n).map((_, j) => j);
  const lengths = new Float64Array(n).map((_, j) => lengthOf(m, a.offset(0, j)));
  const measured = lengths.slice();
  withWorkspace(() => {
    const deferred = DeferredUpdate.of(a, PANEL);
    const transposed = deferred.t;
    const row = allocate(n);
    const h = heap.f64;
    for (let j = 0, count = 0; j < steps; j++) {
      let longest = j;
      for (let c = j + 1; c < n; c++) if (lengths[c] > lengths[longest]) longest = c;
      swapColumns(a, j, longest);
      swapColumns(deferred.right.t, j, longest);
      [permutation[j], permutation[longest]] = [permutation[longest], permutation[j]];
      lengths[longest] = lengths[j];
      measured[longest] = measured[j];

      const v = deferred.left.offset(j, count);
      deferred.column(j, j, count, a.offset(j, j));
      h[taus + j] = makeReflector(m - j, a.offset(j, j));
      copyRun(m - j, a.offset(j, j), 1, v, 1);
      h[v] = 1;
      transposed.times(j + 1, j, count, h[taus + j], v, deferred.right.offset(j + 1, count));
      count++;
      transposed.column(j + 1, j, count, row);
      copyRun(n - j - 1, row, 1, a.offset(j, j + 1), a.colStep);

      const stale: number[] = [];
      for (let c = j + 1; c < n; c++) {
        if (lengths[c] === 0) continue;
        const left = Math.max(0, 1 - (h[row + c - j - 1] / lengths[c]) ** 2);
        if (left * (lengths[c] / measured[c]) ** 2 <= STALE) stale.push(c);
        else lengths[c] *= Math.sqrt(left);
      }
      if (count < PANEL && stale.length === 0) continue;
      deferred.flush(j + 1, j + 1, count);
      count = 0;
      for (const c of stale) measured[c] = lengths[c] = lengthOf(m - j - 1, a.offset(j + 1, c));
    }
  });
  return { vectors: a.block(0, 0, m, steps), taus, permutation };
}
