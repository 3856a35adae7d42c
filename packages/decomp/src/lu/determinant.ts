import type { MatrixLike } from '@mx/core';
import { heap, reserve, unitScale, withWorkspace } from '@mx/core/engine';
import { representable, squareMatrix } from '../input.js';
import { equilibrate, loadEquilibrated } from '../solve/condition.js';
import { factorLu } from './factor.js';

/** The determinant as fraction · 2^exponent, which neither overflows nor underflows on the way. */
function scaledDeterminant(where: string, a: MatrixLike): { fraction: number; exponent: number } {
  const matrix = squareMatrix(where, a);
  const scaling = equilibrate(matrix);
  const exponentOf = (power: number): number => Math.round(Math.log2(power));
  return withWorkspace(() => {
    reserve(where, matrix.data.length);
    const factors = loadEquilibrated(matrix, scaling);
    let fraction = factorLu(factors).sign;
    let exponent = 0;
    for (let i = 0; i < matrix.rows; i++) {
      const pivot = heap.f64[factors.offset(i, i)];
      const scale = unitScale(Math.abs(fraction * pivot));
      fraction *= pivot * scale;
      exponent -= exponentOf(scale) + exponentOf(scaling.rowScales[i]) + exponentOf(scaling.colScales[i]);
    }
    if (!Number.isFinite(fraction)) representable(where, Float64Array.of(fraction));
    return { fraction, exponent };
  });
}

/** The determinant. It is ±Infinity or 0 only if the true value is beyond float64; {@link logDet} covers that. */
export function det(a: MatrixLike): number {
  const { fraction, exponent } = scaledDeterminant('det', a);
  const half = exponent >> 1;
  return fraction === 0 ? 0 : fraction * 2 ** half * 2 ** (exponent - half);
}

/** The determinant as `sign · exp(logAbs)`. A singular matrix has sign 0 and `logAbs` −Infinity. */
export function logDet(a: MatrixLike): { sign: number; logAbs: number } {
  const { fraction, exponent } = scaledDeterminant('logDet', a);
  return { sign: Math.sign(fraction) || 0, logAbs: Math.log(Math.abs(fraction)) + exponent * Math.LN2 };
}
