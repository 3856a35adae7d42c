import { ConvergenceError } from '@mx/core';
import { heap, safeScale, type View } from '@mx/core/engine';
import { BulgeStep, exceptionalShifts, findBlockStart, type ShiftPair } from './bulge.js';
import { type SchurPair, standardize } from './schur-blocks.js';

/** Sweeps without a deflation after which, and again at each multiple, the shifts are exceptional. */
const STALL = 10;
/** After this many, a merely small subdiagonal entry is enough to deflate. */
export const LENIENT = 3 * STALL;
const SWEEPS_PER_VALUE = 40;

const step = new BulgeStep();

export function checkSweeps(sweeps: number, size: number): void {
  if (sweeps > SWEEPS_PER_VALUE * Math.max(10, size))
    throw new ConvergenceError('QR iteration did not converge', { iterations: sweeps });
}

/** The eigenvalues of the 2×2 block that ends at row i; if real, the one nearer its last entry, twice. */
function trailingShifts(t: View, i: number): ShiftPair {
  const h = heap.f64;
  const last = h[t.offset(i, i)];
  const half = (h[t.offset(i - 1, i - 1)] - last) / 2;
  const above = h[t.offset(i - 1, i)];
  const below = h[t.offset(i, i - 1)];
  const scale = safeScale(Math.abs(half) + Math.abs(above) + Math.abs(below));
  const discriminant = scale * half * (scale * half) + scale * above * (scale * below);
  const root = Math.sqrt(Math.abs(discriminant)) / scale;
  const real = last + half - (discriminant < 0 ? 0 : half < 0 ? -root : root);
  return { first: real, second: real, imag: discriminant < 0 ? root : 0 };
}

/** Brings the Hessenberg block of rows `from` up to `to` to standard Schur form, one bulge at a time. */
export function doubleShiftQr(pair: SchurPair, from: number, to: number): void {
  const { t, z } = pair;
  let sweeps = 0;
  for (let high = to; high > from; ) {
    const low = findBlockStart(t, from, high, sweeps < LENIENT);
    if (high - low <= 2) {
      if (high - low === 2) standardize(pair, low);
      high = low;
      sweeps = 0;
      continue;
    }
    checkSweeps(++sweeps, to - from);
    const shifts =
      sweeps % STALL === 0 ? exceptionalShifts(t, high - 1, sweeps / STALL) : trailingShifts(t, high - 1);
    const top = z ? 0 : low;
    for (let k = low; k < high - 1; k++) {
      step.find(t, k, low, high, shifts);
      step.applyToRuns((z ? t.cols : high) - k, t.offset(k, k), t.colStep, 1);
      step.applyToRuns(Math.min(k + 4, high) - top, t.offset(top, k), 1, t.colStep);
      if (z) step.applyToRuns(z.rows, z.offset(0, k), 1, z.colStep);
    }
  }
}
