import { distance } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';
import { normalize, standardize } from '@mx/transform';
import { expect, test } from 'vitest';

const column = (scale) => [0.3, 0.1 + 0.2, 0.3, 0.3].map((value) => [scale * value]);

test.each([1, 2 ** 80, -(2 ** -80)])(
  'a column that is constant up to rounding standardizes to zeros, at scale %d',
  (scale) => {
    expect([...standardize(column(scale)).data]).toEqual([0, 0, 0, 0]);
    expect(standardize(CsrMatrix.from(column(scale))).toArray()).toEqual(column(scale));
  },
);

test('a small true spread on a large mean is kept', () => {
  expect([...standardize([[1.7e12], [1.7e12 + 1]]).data]).toEqual([-1, 1]);
});

test('a sum that is only rounding error counts as zero', () => {
  expect(normalize([[0.1, 0.2, -0.3]], { norm: 'sum' }).toArray()).toEqual([[0.1, 0.2, -0.3]]);
  expect([...normalize([[0.1], [0.2], [-0.3]], { by: 'columns', norm: 'sum' }).data]).toEqual([
    0.1, 0.2, -0.3,
  ]);
});

test('a row that is constant up to rounding correlates with nothing', () => {
  expect(distance(column(1).flat(), [0, 1, 0, 0], 'correlation')).toBe(1);
});
