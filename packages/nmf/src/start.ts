// Starting points for the factors.

import { type DataShape, type Method, writeState } from '@mx/compute';
import { inScope, plainOf } from '@mx/compute/engine';
import type { MatrixLike, Random } from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkNoNegatives,
  checkSameShape,
  heap,
  scale,
  View,
} from '@mx/core/engine';
import { withSingularTriplets } from '@mx/decomp/engine';
import { type Problem, W } from './factors.js';

/** The size that entries of both factors need for their product to have the data's mean. */
function typicalEntry({ total, rows, h }: Problem): number {
  return Math.sqrt(total / Math.max(1, rows * h.rows * h.cols));
}

/** Hands the blocks a W that `fill` has made. */
function startW({ rows, h }: Problem, fill: (w: View) => void): Method<void> {
  return inScope(() => {
    const w = View.byRows(rows, h.cols);
    fill(w);
    return writeState(W, plainOf(w).data);
  });
}

export function startRandomly(problem: Problem, random: Random): Method<void> {
  const size = 2 * typicalEntry(problem);
  return startW(problem, (w) => {
    const { f64 } = heap;
    for (const x of [w, problem.h])
      for (let p = 0; p < x.rows * x.cols; p++) f64[x.at + p] = size * random.next();
  });
}

export function startFromGiven(
  problem: Problem,
  init: { readonly w: MatrixLike; readonly h: MatrixLike },
): Method<void> {
  const load = (name: 'w' | 'h', view: View): void => {
    const where = `nmf: init.${name}`;
    const given = asRowMajor(where, init[name]);
    checkSameShape(where, view, given);
    checkFinite(where, given);
    checkNoNegatives(where, given);
    scale(given.data.length, Math.sqrt(problem.factor), view.load(given.data).at);
  };
  return startW(problem, (w) => {
    load('w', w);
    load('h', problem.h.t);
  });
}

/** A rough SVD is as good a start as an exact one. */
const ROUGH_SVD = { method: 'lanczos', tolerance: 1e-2, maxIterations: 10 } as const;
/** Zeros are raised to about this share of a typical entry, since multiplicative updates never leave zero. */
const FILL = 0.1;

/**
 * NNDSVD (Boutsidis and Gallopoulos): each singular pair u·vᵀ is replaced by the larger of its two
 * non-negative parts, u₊·v₊ᵀ or u₋·v₋ᵀ.
 */
export function startFromSvd(
  problem: Problem,
  shape: DataShape,
  seed: number,
  random: Random,
  signal?: AbortSignal,
): Method<void> {
  const { h, precision } = problem;
  return withSingularTriplets(shape, h.cols, { ...ROUGH_SVD, precision, seed, signal }, ({ u, s, v }) => {
    h.copy(v);
    keepLargerParts(problem, u, s, random);
    return writeState(W, plainOf(u).data);
  });
}

/** Turns the singular vectors in `w` and in the problem's `h` into the starting factors. */
function keepLargerParts(problem: Problem, w: View, s: Float64Array, random: Random): void {
  const { h, factor } = problem;
  const k = w.cols;
  const { f64 } = heap;
  /** The lengths of each column's positive and negative parts. */
  const partLengths = (x: View): Float64Array => {
    const squares = new Float64Array(2 * k);
    for (let i = 0, p = x.at; i < x.rows; i++)
      for (let t = 0; t < k; t++, p++) squares[f64[p] < 0 ? k + t : t] += f64[p] * f64[p];
    return squares.map(Math.sqrt);
  };
  const [left, right] = [partLengths(w), partLengths(h)];
  const parts = Array.from(s, (_, t) => (left[t] * right[t] >= left[k + t] * right[k + t] ? t : k + t));
  const fill = FILL * typicalEntry(problem);
  for (const [x, own] of [
    [w, left],
    [h, right],
  ] as const) {
    const gains = parts.map(
      (part, t) =>
        ((part < k ? 1 : -1) * Math.sqrt(factor * s[t] * left[part] * right[part])) / (own[part] || 1),
    );
    // HALS begins with H, which may therefore keep its zeros.
    const least = x === h && problem.rule.solver === 'hals' ? 0 : fill;
    for (let i = 0, p = x.at; i < x.rows; i++) {
      for (let t = 0; t < k; t++, p++) {
        const value = gains[t] * f64[p];
        // Equal fills would keep two empty components equal for ever.
        f64[p] = value > least ? value : least && least * (0.5 + random.next());
      }
    }
  }
}
