// Starting points for the factors.

import type { MatrixLike, Random, RowBlocks } from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkNoNegatives,
  checkSameShape,
  heap,
  scale,
  type View,
  withWorkspace,
} from '@mx/core/engine';
import { singularTriplets } from '@mx/decomp/engine';
import type { Model } from './loss.js';

/** The size that entries of both factors need for their product to have the data's mean. */
export function typicalEntry({ total, w, h }: Model): number {
  return Math.sqrt(total / Math.max(1, w.rows * h.rows * w.cols));
}

export function startRandomly(model: Model, random: Random): void {
  const size = 2 * typicalEntry(model);
  for (const x of [model.w, model.h])
    for (let p = 0; p < x.rows * x.cols; p++) heap.f64[x.at + p] = size * random.next();
}

export function startFromGiven(
  { w, h, factor }: Model,
  init: { readonly w: MatrixLike; readonly h: MatrixLike },
): void {
  for (const [name, view] of [
    ['w', w],
    ['h', h.t],
  ] as const) {
    const where = `nmf: init.${name}`;
    const given = asRowMajor(where, init[name]);
    checkSameShape(where, view, given);
    checkFinite(where, given);
    checkNoNegatives(where, given);
    scale(given.data.length, Math.sqrt(factor), view.load(given.data).at);
  }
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
  model: Model,
  a: MatrixLike | RowBlocks,
  seed: number,
  random: Random,
  signal?: AbortSignal,
): void {
  const { w, h, factor } = model;
  const k = w.cols;
  const s = withWorkspace(() => {
    const rough = singularTriplets(a, k, { ...ROUGH_SVD, seed, signal });
    w.copy(rough.u);
    h.copy(rough.v);
    return rough.s;
  });
  const f = heap.f64;
  /** The lengths of each column's positive and negative parts. */
  const partLengths = (x: View): Float64Array => {
    const squares = new Float64Array(2 * k);
    for (let i = 0, p = x.at; i < x.rows; i++)
      for (let t = 0; t < k; t++, p++) squares[f[p] < 0 ? k + t : t] += f[p] * f[p];
    return squares.map(Math.sqrt);
  };
  const [left, right] = [partLengths(w), partLengths(h)];
  const parts = Array.from(s, (_, t) => (left[t] * right[t] >= left[k + t] * right[k + t] ? t : k + t));
  const fill = FILL * typicalEntry(model);
  for (const [x, own] of [
    [w, left],
    [h, right],
  ] as const) {
    const gains = parts.map(
      (part, t) =>
        ((part < k ? 1 : -1) * Math.sqrt(factor * s[t] * left[part] * right[part])) / (own[part] || 1),
    );
    // HALS begins with H, which may therefore keep its zeros.
    const least = x === h && model.rule.solver === 'hals' ? 0 : fill;
    for (let i = 0, p = x.at; i < x.rows; i++) {
      for (let t = 0; t < k; t++, p++) {
        const value = gains[t] * f[p];
        // Equal fills would keep two empty components equal for ever.
        f[p] = value > least ? value : least && least * (0.5 + random.next());
      }
    }
  }
}
