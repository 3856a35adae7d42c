import type { Random } from '@mx/core';
import { allocate, axpy, gemv, heap, scale, type View, withWorkspace } from '@mx/core/engine';
import { lengthOf } from '../primitives/columns.js';
import { removeParts } from '../primitives/products.js';

/** A vector that keeps this share of its length through a projection is orthogonal to working precision. */
const KEPT = 0.5;
const MAX_PASSES = 4;

/** Takes from `w` its parts along the columns of `q`, and adds those parts to `parts`. See {@link removeParts}. */
export function projectOut(q: View, w: View, parts: View, negligible?: readonly number[]): void {
  withWorkspace(() => {
    const found = removeParts(q, w, negligible);
    for (let j = 0; j < w.cols; j++) axpy(q.cols, 1, found.offset(0, j), parts.offset(0, j));
  });
}

/**
 * Makes column j of `q` a unit vector orthogonal to those before it, given that it is orthogonal already to
 * those before `from` and had length `before` when made so. Its parts along them are added at `parts`.
 *
 * @returns Its length before scaling; 0 if nothing was left of it, and a random direction took its place.
 */
export function orthonormalizeColumn(
  q: View,
  j: number,
  from: number,
  before: number,
  parts: number,
  random: Random,
): number {
  const n = q.rows;
  const column = q.offset(0, j);
  return withWorkspace(() => {
    const found = allocate(j);
    for (
      let pass = 0, start = from, previous = before;
      pass < MAX_PASSES && previous > 1e-200;
      pass++, start = 0
    ) {
      const others = q.block(0, start, n, j - start);
      gemv(1, others.t, column, 0, found);
      gemv(-1, others, found, 1, column);
      axpy(j - start, 1, found, parts + start);
      const length = lengthOf(n, column);
      if (length > KEPT * previous) {
        scale(n, 1 / length, column);
        return length;
      }
      previous = length;
    }
    fillRandom(q, j, j + 1, random);
    return 0;
  });
}

/** Overwrites columns `from` up to `to` with random unit vectors orthogonal to all before them. */
export function fillRandom(q: View, from: number, to: number, random: Random): void {
  withWorkspace(() => {
    const unused = allocate(to);
    const h = heap.f64;
    for (let j = from; j < to; j++) {
      for (let i = 0; i < q.rows; i++) h[q.offset(i, j)] = random.next() - 0.5;
      orthonormalizeColumn(q, j, 0, lengthOf(q.rows, q.offset(0, j)), unused, random);
    }
  });
}
