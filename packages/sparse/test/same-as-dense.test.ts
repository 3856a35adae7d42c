// A method that dense and sparse matrices both have takes the same arguments and gives the same answer.

import { DenseMatrix } from '@mx/core';
import { CooMatrix, CscMatrix, CsrMatrix, DokMatrix, GrowingSparseMatrix } from '@mx/sparse';
import { randomSparse } from '@mx/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const FORMS = [CsrMatrix, CscMatrix, CooMatrix, DokMatrix, GrowingSparseMatrix];
const wholeNumbers = (m, n, seed) =>
  randomSparse(m, n, m + n, seed)
    .mapStored((x) => Math.round(9 * x) - 4)
    .toDense();

/** Lists of arguments for each shared method of an m×n matrix, bad ones included. */
function calls(m, n, b, c) {
  const ramp = (length) => Array.from({ length }, (_, i) => i - 1);
  const none = [[]];
  const closeness = [{}, { absolute: 9 }, { relative: 2 }, { absolute: -1 }];
  return {
    add: [[b], [b, { alpha: 2, beta: -3 }], [b, { beta: 0 }], [b, { alpha: '2' }], [b.appendRows(c)]],
    sub: [[b], [b.appendCols(c)]],
    mul: [[b], [b.appendCols(c)]],
    scale: [[-2], ['2']],
    scaleRows: [[ramp(m)], [ramp(m + 1)]],
    scaleCols: [[ramp(n)], [ramp(n + 1)]],
    appendRows: [[], [b], [b, c], [b, c.appendCols(c)]],
    appendCols: [[], [b], [b, c, b], [b, c.appendRows(c)]],
    matmul: [
      [b],
      [b, { transposeA: true }],
      [b, { transposeB: true }],
      [b.transpose(), { transposeA: true, transposeB: true }],
    ],
    matvec: [[ramp(n)], [ramp(n + 1)]],
    transposeMatvec: [[ramp(m)], [ramp(m + 1)]],
    submatrix: [[[0, 0]], [{ start: 1 }, [n - 1, 0]], [{}, { end: 1 }], [[m]], [{}, 3]],
    triangle: [['upper'], ['lower', -1], ['upper', 2], ['both'], ['upper', 0.5]],
    norm: [[], [1], ['inf'], ['max'], [2]],
    get: [
      [0, n - 1],
      [m, 0],
      [0, -1],
    ],
    row: [[m - 1], [m]],
    col: [[n - 1], [0.5]],
    equals: [[b], [b.appendCols(c)]],
    approxEquals: closeness.map((options) => [b, options]),
    isSymmetric: closeness.map((options) => [options]),
    toString: [[], [{ maxRows: 2, maxCols: 2 }]],
    ...Object.fromEntries(
      'transpose diagonal trace sum rowSums colSums rowNorms colNorms toArray toDense'
        .split(' ')
        .map((name) => [name, none]),
    ),
  };
}

function outcome(work) {
  try {
    const result = work();
    return JSON.stringify(result?.toArray?.() ?? result, (_, x) =>
      typeof x === 'number' ? +x.toPrecision(13) : x,
    );
  } catch (error) {
    return error.name;
  }
}

test('the table of calls has every shared method', () => {
  const shared = Object.getOwnPropertyNames(DenseMatrix.prototype).filter(
    (name) => name in CsrMatrix.prototype,
  );
  const one = DenseMatrix.zeros(1);
  expect(['constructor', 'forEachNonZero', ...Object.keys(calls(1, 1, one, one))]).toEqual(
    expect.arrayContaining(shared),
  );
});

test('every shared method agrees in every format', () => {
  const size = fc.integer({ min: 1, max: 5 });
  fc.assert(
    fc.property(size, size, fc.nat(999), fc.constantFrom(...FORMS), (m, n, seed, form) => {
      const [a, b, c] = [0, 1, 2].map((step) => wholeNumbers(m, n, seed + step));
      for (const [name, lists] of Object.entries(calls(m, n, b, c))) {
        // A growing matrix is meant to be read beyond its shape.
        if (form === GrowingSparseMatrix && ['get', 'row', 'col'].includes(name)) continue;
        for (const args of lists) {
          const expected = outcome(() => a[name](...args));
          const sparseArgs = args.map((x) => (x instanceof DenseMatrix ? form.from(x) : x));
          for (const [receiver, given] of [
            [form.from(a), args],
            [form.from(a), sparseArgs],
            [a, sparseArgs],
          ])
            expect(
              outcome(() => receiver[name](...given)),
              name,
            ).toBe(expected);
        }
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('dense matrices honour the weights of a sum and the offset of a diagonal', () => {
  const a = DenseMatrix.from([[1, 2]]);
  expect(a.add([[10, 20]], { alpha: 2, beta: -1 }).toArray()).toEqual([[-8, -16]]);
  expect(a.appendCols([[3]], [[4, 5]]).toArray()).toEqual([[1, 2, 3, 4, 5]]);
  expect(a.addInPlace(1, { alpha: 3, beta: 2 }).toArray()).toEqual([[5, 8]]);
  for (const offset of [-2, 0, 1])
    expect(DenseMatrix.diagonal([1, 2], offset).toArray()).toEqual(
      CsrMatrix.diagonal([1, 2], offset).toArray(),
    );
});
