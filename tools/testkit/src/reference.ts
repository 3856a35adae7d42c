// Naive computations that share no code with the packages.

import { DenseMatrix, type Matrix } from '@mx/core';

export function naiveProduct(left: Matrix, right: Matrix): DenseMatrix {
  const a = left.toDense().data;
  const b = right.toDense().data;
  const { rows, cols: depth } = left;
  const { cols } = right;
  const c = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) {
    for (let p = 0; p < depth; p++) {
      const factor = a[i * depth + p];
      for (let j = 0; j < cols; j++) c[i * cols + j] += factor * b[p * cols + j];
    }
  }
  return DenseMatrix.fromRowMajor(rows, cols, c);
}

type Values = Matrix | ArrayLike<number>;

function flatten(values: Values): ArrayLike<number> {
  return 'format' in values ? values.toDense().data : values;
}

/**
 * The largest difference, relative to the largest finite expected magnitude. It is Infinity if the shapes
 * differ, or if NaN or Infinity stands in one and not in the other.
 */
export function relativeError(actual: Values, expected: Values): number {
  const x = flatten(actual);
  const y = flatten(expected);
  if (x.length !== y.length || ('rows' in actual && 'rows' in expected && actual.rows !== expected.rows))
    return Infinity;
  let difference = 0;
  let size = 0;
  for (let p = 0; p < x.length; p++) {
    if (Number.isFinite(x[p]) && Number.isFinite(y[p])) {
      difference = Math.max(difference, Math.abs(x[p] - y[p]));
      size = Math.max(size, Math.abs(y[p]));
    } else if (!Object.is(x[p], y[p])) return Infinity;
  }
  return difference === 0 ? 0 : difference / size;
}

/** Whether two arrays hold the very same bits. */
export function sameBits(a: Float64Array, b: Float64Array): boolean {
  return Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    Buffer.from(b.buffer, b.byteOffset, b.byteLength),
  );
}

/** Mutual information over the mean of the two entropies. */
export function naiveNmi(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  const entropy = (key: (i: number) => string): number => {
    const counts = new Map<string, number>();
    for (let i = 0; i < a.length; i++) counts.set(key(i), (counts.get(key(i)) ?? 0) + 1);
    return [...counts.values()].reduce(
      (sum, count) => sum - (count / a.length) * Math.log(count / a.length),
      0,
    );
  };
  const separate = entropy((i) => `${a[i]}`) + entropy((i) => `${b[i]}`);
  return (2 * (separate - entropy((i) => `${a[i]}\n${b[i]}`))) / separate;
}
