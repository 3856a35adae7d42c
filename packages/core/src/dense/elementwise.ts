// Entry-by-entry arithmetic. Each operation has a loop of its own, which V8 compiles to straight code where
// one loop over a callback would be several times slower. `out` may be either input.

import type { RowMajor } from './storage.js';

export type BinaryOperation = 'add' | 'sub' | 'mul' | 'div' | 'leftDiv' | 'pow';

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
  else if (operation === 'div') for (let p = 0; p < n; p++) out[p] = x[p] / y[p];
  else if (operation === 'leftDiv') for (let p = 0; p < n; p++) out[p] = y[p] / x[p];
  else for (let p = 0; p < n; p++) out[p] = x[p] ** y[p];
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
  else if (operation === 'div') for (let p = 0; p < n; p++) out[p] = x[p] / y;
  else if (operation === 'leftDiv') for (let p = 0; p < n; p++) out[p] = y / x[p];
  else for (let p = 0; p < n; p++) out[p] = x[p] ** y;
}

/** out ← α·x + β·y, where a number y stands for a matrix filled with it. */
export function addScaled(
  alpha: number,
  x: Float64Array,
  beta: number,
  y: Float64Array | number,
  out: Float64Array,
): void {
  const n = out.length;
  if (typeof y === 'number') for (let p = 0; p < n; p++) out[p] = alpha * x[p] + beta * y;
  else for (let p = 0; p < n; p++) out[p] = alpha * x[p] + beta * y[p];
}

/** x ← f(x). */
export function mapEntries(f: 'abs' | 'sqrt' | 'exp' | 'log', x: Float64Array): void {
  const n = x.length;
  if (f === 'abs') for (let p = 0; p < n; p++) x[p] = Math.abs(x[p]);
  else if (f === 'sqrt') for (let p = 0; p < n; p++) x[p] = Math.sqrt(x[p]);
  else if (f === 'exp') for (let p = 0; p < n; p++) x[p] = Math.exp(x[p]);
  else for (let p = 0; p < n; p++) x[p] = Math.log(x[p]);
}

/** Multiplies each row, or each column, by its factor, in place. */
export function scaleLines({ rows, cols, data }: RowMajor, factors: Float64Array, byRow: boolean): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] *= factors[byRow ? i : j];
}
