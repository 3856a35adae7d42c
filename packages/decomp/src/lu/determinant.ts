import type { MatrixLike } from '@mx/core';
import { checkRepresentable, heap, reserve, unitScale, View, withWorkspace } from '@mx/core/engine';
import { squareMatrix } from '../input.js';
import { equilibrate, findEquilibration } from '../solve/equilibration.js';
import { factorLu } from './factor.js';

/** The determinant as fraction · 2^exponent, which neither overflows nor underflows on the way. */
function scaledDeterminant(where: string, a: MatrixLike): { fraction: number; exponent: number } {
  const matrix = squareMatrix(where, a);
  const exponentOf = (power: number): number => Math.round(Math.log2(power));
  return withWorkspace(() => {
    reserve(where, matrix.data.length);
    const factors = View.of(matrix);
    const scaling = findEquilibration(factors);
    let fraction = factorLu(equilibrate(factors, scaling)).sign;
    const h = heap.f64;
    let exponent = 0;
    for (let i = 0; i < matrix.rows; i++) {
      const pivot = h[factors.offset(i, i)];
      const scale = unitScale(Math.abs(fraction * pivot));
      fraction *= pivot * scale;
      exponent -=
        exponentOf(scale) + exponentOf(h[scaling.rowScales + i]) + exponentOf(h[scaling.colScales + i]);
    }
    checkRepresentable(where, Math.abs(fraction));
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
