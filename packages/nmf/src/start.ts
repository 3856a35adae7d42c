// Starting points for the factors. Random numbers go to W's rows in order and then to H, however the rows are divided.

import { askStep, type DataShape, type Method, type Part, type Step, writeState } from '@mx/compute';
import { addArrays, type HeldRows, inScope, plainOf, viewOf } from '@mx/compute/engine';
import type { MatrixLike, Random } from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkNoNegatives,
  checkSameShape,
  heap,
  randomAfter,
  scale,
  View,
} from '@mx/core/engine';
import { withSingularTriplets } from '@mx/decomp/engine';
import { type Problem, rowsOfW, W } from './factors.js';

/** The size that entries of both factors need for their product to have the data's mean. */
function typicalEntry({ total, rows, h }: Problem): number {
  return Math.sqrt(total / Math.max(1, rows * h.rows * h.cols));
}

function fillRandomly({ at, rows, cols }: View, size: number, random: Random): void {
  const { f64 } = heap;
  for (let p = 0; p < rows * cols; p++) f64[at + p] = size * random.next();
}

export const randomStartStep: Step<{ size: number; seed: number }, void> = {
  name: 'nmf.randomStart',
  stateOnly: true,
  run(part, { size, seed }): void {
    const w = rowsOfW(part);
    fillRandomly(w, size, randomAfter(seed, part.first * w.cols));
  },
};

export function* startRandomly(problem: Problem, seed: number): Method<void> {
  const { rows, h } = problem;
  const size = 2 * typicalEntry(problem);
  yield* askStep(randomStartStep, { size, seed });
  fillRandomly(h, size, randomAfter(seed, rows * h.cols));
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
  return inScope(() => {
    const w = View.byRows(problem.rows, problem.h.cols);
    load('w', w);
    load('h', problem.h.t);
    return writeState(W, plainOf(w).data);
  });
}

/** A rough SVD is as good a start as an exact one. */
const ROUGH_SVD = { method: 'lanczos', tolerance: 1e-2, maxIterations: 10 } as const;
/** Zeros are raised to about this share of a typical entry, since multiplicative updates never leave zero. */
const FILL = 0.1;

/** The squared lengths of each column's positive part, and then those of the negative parts. */
function partSquares(x: View): Float64Array {
  const { f64 } = heap;
  const k = x.cols;
  const squares = new Float64Array(2 * k);
  for (let i = 0; i < x.rows; i++)
    for (let t = 0, p = x.offset(i, 0); t < k; t++, p++) squares[f64[p] < 0 ? k + t : t] += f64[p] * f64[p];
  return squares;
}

/** How singular vectors become a factor: each is multiplied by its gain, and entries up to `least` are filled. */
interface Parts {
  readonly gains: Float64Array;
  readonly least: number;
}

function countFills(vectors: View, { gains, least }: Parts): number {
  const { f64 } = heap;
  let fills = 0;
  for (let i = 0; i < vectors.rows; i++)
    for (let t = 0, p = vectors.offset(i, 0); t < vectors.cols; t++, p++)
      if (!(gains[t] * f64[p] > least)) fills++;
  return fills;
}

/** Returns the number of entries that it has filled, each of which takes one random number unless `least` is 0. */
function keepParts(vectors: View, { gains, least }: Parts, random: Random, factor: View): number {
  const { f64 } = heap;
  let fills = 0;
  for (let i = 0, q = factor.at; i < vectors.rows; i++) {
    for (let t = 0, p = vectors.offset(i, 0); t < vectors.cols; t++, p++, q++) {
      const value = gains[t] * f64[p];
      if (value > least) f64[q] = value;
      else {
        // Equal fills would keep two empty components equal for ever.
        f64[q] = least && least * (0.5 + random.next());
        fills++;
      }
    }
  }
  return fills;
}

function leftVectors({ block, floats }: Part, u: HeldRows): View {
  return viewOf(floats(u.name)).block(0, 0, block.rows, u.cols);
}

export const partSquaresStep: Step<HeldRows, Float64Array> = {
  name: 'nmf.partSquares',
  stateOnly: true,
  run: (part, u) => partSquares(leftVectors(part, u)),
  add: addArrays,
};

/** Lists the number of entries that each block will fill. */
export const countFillsStep: Step<Parts & { u: HeldRows }, number[]> = {
  name: 'nmf.countFills',
  stateOnly: true,
  run: (part, input) => [countFills(leftVectors(part, input.u), input)],
  add: (sum, next) => sum.concat(next),
};

/** `earlier` is the number of entries that are filled before each block. */
export const keepPartsStep: Step<Parts & { u: HeldRows; seed: number; earlier: readonly number[] }, number> =
  {
    name: 'nmf.keepParts',
    stateOnly: true,
    run: (part, input) =>
      keepParts(
        leftVectors(part, input.u),
        input,
        randomAfter(input.seed, input.earlier[part.index]),
        rowsOfW(part),
      ),
    add: (sum, next) => sum + next,
  };

/**
 * NNDSVD (Boutsidis and Gallopoulos): each singular pair u·vᵀ is replaced by the larger of its two
 * non-negative parts, u₊·v₊ᵀ or u₋·v₋ᵀ.
 */
export function startFromSvd(
  problem: Problem,
  shape: DataShape,
  seed: number,
  signal?: AbortSignal,
): Method<void> {
  const { h, precision, factor, rule } = problem;
  const k = h.cols;
  const options = { ...ROUGH_SVD, precision, seed, signal };
  return withSingularTriplets(shape, k, options, function* ({ u, s, v }): Method<void> {
    const left = (yield* askStep(partSquaresStep, u)).map(Math.sqrt);
    const right = partSquares(v).map(Math.sqrt);
    const gainsFor = (own: Float64Array): Float64Array =>
      s.map((value, t) => {
        const part = left[t] * right[t] >= left[k + t] * right[k + t] ? t : k + t;
        return (
          ((part < k ? 1 : -1) * Math.sqrt(factor * value * left[part] * right[part])) / (own[part] || 1)
        );
      });
    const fill = FILL * typicalEntry(problem);
    const ofW = { u, gains: gainsFor(left), least: fill };
    const earlier = [0];
    if (!shape.resident)
      for (const count of yield* askStep(countFillsStep, ofW))
        earlier.push(earlier[earlier.length - 1] + count);
    const fills = yield* askStep(keepPartsStep, { ...ofW, seed, earlier });
    // HALS begins with H, which may therefore keep its zeros.
    const least = rule.solver === 'hals' ? 0 : fill;
    keepParts(v, { gains: gainsFor(right), least }, randomAfter(seed, least && fills), h);
  });
}
