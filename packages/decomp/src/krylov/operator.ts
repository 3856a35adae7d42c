import type { LinearOperator, MatrixLike } from '@mx/core';
import { asVector, checkFinite, isMatrix, safeScale, type View } from '@mx/core/engine';
import { asSource, checkSource, isSparse, loadOperand, type Operand } from '@mx/sparse/engine';
import { checkSquare, symmetricMatrix } from '../input.js';
import { checkSymmetricSparse, squareSparse } from '../sparse/sparse-system.js';

export function isOperator(a: LinearOperator | MatrixLike): a is LinearOperator {
  return !isMatrix(a) && typeof (a as LinearOperator | undefined)?.matvec === 'function';
}

/** An operand that calls the user's functions a column at a time, and checks what they return. */
export function operatorOperand(where: string, operator: LinearOperator): Operand {
  const through = (name: 'matvec' | 'transposeMatvec') => (b: View, c: View) => {
    const product = operator[name];
    if (!product) throw new RangeError(`${where}: the operator needs a ${name} method`);
    for (let j = 0; j < b.cols; j++) {
      const data = asVector(
        `${where}: ${name}`,
        product.call(operator, b.block(0, j, b.rows, 1).toFloats()),
        c.rows,
      );
      checkFinite(`${where}: the result of ${name}`, { rows: c.rows, cols: 1, data });
      c.block(0, j, c.rows, 1).load(data);
    }
  };
  return {
    rows: operator.rows,
    cols: operator.cols,
    times: through('matvec'),
    transposeTimes: through('transposeMatvec'),
  };
}

/** A matrix or operator in the current workspace scope. The operand is `factor` times the given one. */
export function loadOperator(
  where: string,
  a: LinearOperator | MatrixLike,
  withTranspose = false,
): { operand: Operand; factor: number } {
  if (isOperator(a)) return { operand: operatorOperand(where, a), factor: 1 };
  const source = asSource(where, a);
  const factor = safeScale(checkSource(where, source));
  return { operand: loadOperand(source, { factor, withTranspose }), factor };
}

/** Refuses a matrix that is not symmetric, and an operator that is not square. */
export function checkSymmetricOperator(where: string, a: LinearOperator | MatrixLike): void {
  if (isOperator(a)) checkSquare(where, a);
  else if (isSparse(a)) checkSymmetricSparse(where, squareSparse(where, a));
  else symmetricMatrix(where, a);
}
