// Cuppen's method: a tridiagonal matrix is two smaller ones plus a rank-one link. Solve the halves, drop what
// the link barely touches, and solve the secular equation for the rest.

import { heap, maxAbs, unitScale, type View, withWorkspace } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { sortedIndices } from '../primitives/permutations.js';
import { Rotation } from '../primitives/rotations.js';
import { MergedBasis } from '../secular/merged-basis.js';
import { solveSecular } from '../secular/secular-equation.js';
import { tridiagonalQr } from './tridiagonal-qr.js';

const LEAF = 32;

function merge(d: number, q: View, split: number, link: number): void {
  const n = q.rows;
  const h = heap.f64;
  const scale = unitScale(Math.max(maxAbs(h, d, n), Math.abs(link)));
  const values = h.slice(d, d + n).map((x) => scale * x);
  // In the halves' eigenvectors the matrix is diag(values) + ρ·z·zᵀ, with ‖z‖² = 2.
  const rho = scale * Math.abs(link);
  const z = values.map((_, j) =>
    j < split ? h[q.offset(split - 1, j)] : Math.sign(link) * h[q.offset(split, j)],
  );
  const tolerance = 4 * EPSILON * Math.max(maxAbs(values), rho);

  const basis = new MergedBasis(q, split);
  const rotation = new Rotation();
  const kept: number[] = [];
  for (const j of sortedIndices(values, 0, n, 1)) {
    if (2 * rho * Math.abs(z[j]) <= tolerance) continue;
    const last = kept.at(-1);
    if (last !== undefined) {
      // If the two values are close, a rotation takes one of them out of the link at a negligible cost.
      const joined = rotation.align(z[j], z[last]);
      const gap = values[j] - values[last];
      if (Math.abs(gap * rotation.c * rotation.s) <= tolerance) {
        basis.rotate(rotation, j, last);
        z[j] = joined;
        values[j] -= gap * rotation.s ** 2;
        values[last] += gap * rotation.s ** 2;
        kept.pop();
      }
    }
    kept.push(j);
  }

  const solved = solveSecular({
    d: Float64Array.from(kept, (j) => values[j]),
    z: Float64Array.from(kept, (j) => Math.sqrt(rho) * z[j]),
    squared: false,
  });
  basis.combine(kept, solved.vectors);
  for (const [i, j] of kept.entries()) values[j] = solved.values[i];
  for (let j = 0; j < n; j++) h[d + j] = values[j] / scale;
}

/** Overwrites d with the unsorted eigenvalues, and `q`, which starts as the identity, with the eigenvectors. */
export function tridiagonalEigen(d: number, e: number, q: View): void {
  const n = q.rows;
  if (n <= LEAF) {
    tridiagonalQr(n, d, e, q);
    return;
  }
  const split = n >> 1;
  const h = heap.f64;
  const link = h[e + split - 1];
  h[d + split - 1] -= Math.abs(link);
  h[d + split] -= Math.abs(link);
  tridiagonalEigen(d, e, q.block(0, 0, split, split));
  tridiagonalEigen(d + split, e + split, q.block(split, split));
  withWorkspace(() => merge(d, q, split, link));
}
