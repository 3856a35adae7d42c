// Finding an order, and putting columns in it.

import { heap, TINY, View, withWorkspace } from '@mx/core/engine';
import { copyColumn } from './columns.js';

function isIdentity(order: ArrayLike<number>): boolean {
  for (let j = 0; j < order.length; j++) if (order[j] !== j) return false;
  return true;
}

const fewValues = new Float64Array(TINY);

/** A row at a time, which needs no copy of the whole. */
function permuteFewColumns(
  { at, rows, rowStep, colStep }: View,
  order: ArrayLike<number>,
  inverse: boolean,
): void {
  const h = heap.f64;
  for (let i = 0, row = at; i < rows; i++, row += rowStep) {
    for (let j = 0; j < order.length; j++) fewValues[j] = h[row + (inverse ? j : order[j]) * colStep];
    for (let j = 0; j < order.length; j++) h[row + (inverse ? order[j] : j) * colStep] = fewValues[j];
  }
}

/** Column j becomes what column `order[j]` was, for each j that `order` covers; `inverse` undoes that. */
export function permuteColumns(a: View | undefined, order: ArrayLike<number>, inverse = false): void {
  if (!a || isIdentity(order)) return;
  if (order.length <= TINY) {
    permuteFewColumns(a, order, inverse);
    return;
  }
  withWorkspace(() => {
    const before = (a.rowStep === 1 ? View.byColumns : View.byRows)(a.rows, order.length).copy(a);
    for (let j = 0; j < order.length; j++)
      copyColumn(before, inverse ? j : order[j], a, inverse ? order[j] : j);
  });
}

/** The indices of `count` keys from `at`, ordered so that `sign` times the key rises; ties keep their order. */
export function sortedIndices(keys: Float64Array, at: number, count: number, sign: 1 | -1): number[] {
  const order: number[] = [];
  for (let i = 0; i < count; i++) order.push(i);
  if (count > 16) return order.sort((i, j) => sign * (keys[at + i] - keys[at + j]));
  // The runtime's sort takes longer to set up than a few insertions take in all.
  for (let i = 1; i < count; i++) {
    let p = i;
    for (; p > 0 && sign * keys[at + order[p - 1]] > sign * keys[at + i]; p--) order[p] = order[p - 1];
    order[p] = i;
  }
  return order;
}
