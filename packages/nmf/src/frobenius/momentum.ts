// Extrapolation for HALS, after Ang and Gillis, "Accelerating nonnegative matrix factorization algorithms using
// extrapolation". A round starts from a point further along the line from the previous factors to the present ones,
// which takes about a third as many rounds. A round that raises the objective is undone and repeated without it.

import { threadsFor, type View } from '@mx/core/engine';
import { kernels } from '../kernels.js';

/** The first rounds change the factors too much for their direction to last. */
const PLAIN_ROUNDS = 3;
/** The weight of the last move starts here, grows with each round that succeeds and shrinks with each that fails. */
const FIRST_WEIGHT = 0.5;
const MAX_WEIGHT = 0.95;
const GROWTH = 1.1;
const SHRINKAGE = 1.5;

/** The weights with which the last move is repeated at the start of a round. */
export class Momentum {
  /** For the round that is about to run. */
  now = 0;
  private weight = FIRST_WEIGHT;
  private rounds = 0;

  /** For the round after it. */
  get next(): number {
    return this.rounds + 1 < PLAIN_ROUNDS ? 0 : this.weight;
  }

  succeed(): void {
    this.now = this.next;
    if (this.now > 0) this.weight = Math.min(MAX_WEIGHT, GROWTH * this.weight);
    this.rounds++;
  }

  fail(): void {
    this.now = 0;
    this.weight /= SHRINKAGE;
  }
}

/** Writes max(0, X + weight·(X − previous)) to `out`. If that is X itself, the old X replaces `previous`. */
export function extrapolate(x: View, previous: View, weight: number, out: View): View {
  const count = x.rows * x.cols;
  const threads = threadsFor(4 * count);
  const chunk = 8 * Math.ceil(count / (8 * threads));
  kernels.run('extrapolate', threads, threads, {
    count,
    beta: weight,
    x: x.at,
    previous: previous.at,
    out: out.at,
    chunk,
  });
  return out;
}
