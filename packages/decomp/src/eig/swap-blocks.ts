import { allocate, heap, maxAbs, View, withWorkspace } from '@mx/core/engine';
import { solveSmallSylvester } from '../equations/small-sylvester.js';
import { applyReflector, makeReflector } from '../householder/reflector.js';
import { EPSILON } from '../input.js';
import { Rotation } from '../primitives/rotations.js';
import { UNDERFLOW } from './bulge.js';
import { rotateBlock, type SchurPair, standardize } from './schur-blocks.js';

const rotation = new Rotation();

function swapValues(pair: SchurPair, i: number): void {
  const { t } = pair;
  const h = heap.f64;
  const upper = h[t.offset(i, i)];
  const lower = h[t.offset(i + 1, i + 1)];
  rotation.align(h[t.offset(i, i + 1)], lower - upper);
  rotateBlock(pair, rotation, i);
  h[t.offset(i, i)] = lower;
  h[t.offset(i + 1, i + 1)] = upper;
  h[t.offset(i + 1, i)] = 0;
}

/**
 * Exchanges the adjacent diagonal blocks, of sizes `upper` and `lower`, that start at row i (Bai and Demmel).
 * If A·X − X·B = C for the blocks [[A, C], [0, B]], the columns of [X; −I] span B's invariant subspace, and
 * their QR factorization moves it to the top.
 *
 * @returns False, with nothing changed, if the eigenvalues are too close for the exchange to be stable.
 */
export function swapBlocks(pair: Required<SchurPair>, i: number, upper: number, lower: number): boolean {
  const n = upper + lower;
  if (n === 2) {
    swapValues(pair, i);
    return true;
  }
  const { t, z } = pair;
  return withWorkspace(() => {
    const trial = View.byColumns(n, n).copy(t.block(i, i));
    const basis = View.byColumns(n, lower).fill(0);
    const work = allocate(Math.max(t.rows, z.rows));
    const h = heap.f64;
    const size = maxAbs(h, trial.at, n * n);
    const x = basis.block(0, 0, upper).copy(trial.block(0, upper));
    solveSmallSylvester(
      trial.block(0, 0, upper, upper),
      -1,
      trial.block(upper, upper),
      x,
      Math.max(UNDERFLOW, EPSILON * size),
    );
    for (let j = 0; j < lower; j++) h[basis.offset(upper + j, j)] = -1;

    const taus: number[] = [];
    for (let j = 0; j < lower; j++) {
      const v = basis.offset(j, j);
      taus.push(makeReflector(n - j, v));
      applyReflector(v, taus[j], basis.block(j, j + 1), work);
      applyReflector(v, taus[j], trial.block(j, 0), work);
      applyReflector(v, taus[j], trial.block(0, j).t, work);
    }
    for (let j = 0; j < lower; j++) {
      if (!(maxAbs(h, trial.offset(lower, j), upper) <= Math.max(UNDERFLOW, 10 * EPSILON * size)))
        return false;
    }

    trial.block(lower, 0, upper, lower).fill(0);
    t.block(i, i, n, n).copy(trial);
    for (let j = 0; j < lower; j++) {
      const v = basis.offset(j, j);
      applyReflector(v, taus[j], t.block(i + j, i + n, n - j), work);
      applyReflector(v, taus[j], t.block(0, i + j, i, n - j).t, work);
      applyReflector(v, taus[j], z.block(0, i + j, z.rows, n - j).t, work);
    }
    if (lower === 2) standardize(pair, i);
    if (upper === 2) standardize(pair, i + lower);
    return true;
  });
}
