import { linkage } from '@mx/cluster';
import { NonFiniteError } from '@mx/core';
import { gaussian, kernelSets, relativeError, withEngine } from '@mx/testkit';
import { describe, expect, test } from 'vitest';

const tableOf = (points) => points.map((x) => points.map((y) => Math.abs(x - y)));

describe.each([
  ['ward', 5 / Math.sqrt(3), Math.sqrt(1.5)],
  ['centroid', 2.5, 1],
  ['median', 2.5, 1],
])('%s linkage', (method, second, last) => {
  const heights = (points) => linkage(tableOf(points), { method, precomputed: 'distance' }).heights;

  test.each([
    [1, 1e170],
    [1, 1e290],
    [1e-170, 1],
    [1e-300, 1e-20],
    [1e30, 1e308],
  ])('keeps distances of %d beside one of %d', (unit, far) => {
    const found = heights([0, unit, 3 * unit, far]);
    expect([found[0] / unit, found[1] / unit, found[2] / far]).toEqual(
      [1, second, last].map((x) => expect.closeTo(x, 14)),
    );
  });

  test.each(kernelSets)(
    'gives many rows the same tree with or without a far one, on %s kernels',
    (kernels) => {
      const points = [...gaussian(300, 1).data];
      const found = withEngine({ kernels }, () => heights([...points, 1e250]));
      expect(relativeError(found.subarray(0, -1), heights(points))).toBeLessThan(1e-12);
    },
  );

  test('refuses a range that squares cannot hold', () => {
    expect(() => heights([0, 1e-200, 1e200])).toThrow(NonFiniteError);
    expect(() => heights([0, 1e-200, 1e200])).toThrow(/1e-200 and 1e\+200 are too far apart/);
  });
});
