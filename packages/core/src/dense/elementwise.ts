// Entry-by-entry arithmetic. Each operation has a loop of its own, which V8 compiles to straight code where
// one loop over a callback would be several times slower. `out` may be either input.

export type BinaryOperation = 'add' | 'sub' | 'mul' | 'div';

/** out ← x ∘ y. */
export function combine(
  operation: BinaryOperation,
  x: Float64Array,
  y: Float64Array,
  out: Float64Array,
): void {
  const n = out.length;
  if (operation === 'add') for (let p = 0; p < n; p++) out[p] = x[p] + y[p];
  else if (operation === 'sub') for (let p = 0; p < n; p++) out[p] = x[p] - y[p];
  else if (operation === 'mul') for (let p = 0; p < n; p++) out[p] = x[p] * y[p];
  else for (let p = 0; p < n; p++) out[p] = x[p] / y[p];
}

/** out ← x ∘ y for a number y. */
export function combineScalar(
  operation: BinaryOperation,
  x: Float64Array,
  y: number,
  out: Float64Array,
): void {
  const n = out.length;
  if (operation === 'add') for (let p = 0; p < n; p++) out[p] = x[p] + y;
  else if (operation === 'sub') for (let p = 0; p < n; p++) out[p] = x[p] - y;
  else if (operation === 'mul') for (let p = 0; p < n; p++) out[p] = x[p] * y;
  else for (let p = 0; p < n; p++) out[p] = x[p] / y;
}
