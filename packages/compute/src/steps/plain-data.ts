// Steps exchange plain arrays. Those that lie in the workspace are used where they are, so a method on data in
// memory copies nothing.

import type { PlainMatrix } from '@mx/core';
import { heap, isInWorkspace, View } from '@mx/core/engine';

/** The plain form of a view whose rows follow one another, sharing its storage. */
export function plainOf({ at, rows, cols }: View): PlainMatrix {
  return { rows, cols, data: heap.f64.subarray(at, at + rows * cols) };
}

/** A plain matrix as a view. It is copied into the current scope unless it lies in the workspace already. */
export function viewOf(a: PlainMatrix): View {
  return isInWorkspace(a.data) ? new View(a.data.byteOffset / 8, a.rows, a.cols, a.cols, 1) : View.of(a);
}

/** The offset in `heap.f64` of a vector, which is copied as in {@link viewOf}. */
export function offsetOf(data: Float64Array): number {
  return viewOf({ rows: 1, cols: data.length, data }).at;
}

/** Plain data with copies in place of the arrays that lie in the workspace, fit to be kept or sent away. */
export function detached<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value))
    return isInWorkspace(value) ? ((value as unknown as Float64Array).slice() as Value) : value;
  if (Array.isArray(value)) return value.map(detached) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, detached(entry)])) as Value;
}

/** Adds `next` to `sum`, entry by entry, and returns `sum`. */
export function addArrays<Values extends Float64Array | Int32Array>(sum: Values, next: Values): Values {
  for (let p = 0; p < sum.length; p++) sum[p] += next[p];
  return sum;
}
