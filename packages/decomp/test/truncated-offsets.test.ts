import { DenseMatrix } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { CsrMatrix } from '@mx/sparse';
import { inBlocks } from '@mx/testkit';
import { expect, test } from 'vitest';

test('a constant column of timestamps vanishes in centring, in every storage', () => {
  const a = DenseMatrix.zeros(30_000, 2).map((_, i, j) => (j === 0 ? 1.7e12 : i % 2));
  for (const rows of [a, CsrMatrix.from(a), inBlocks(a, 7000), inBlocks(CsrMatrix.from(a), 7000)]) {
    const { s, mean } = truncatedSvd(rows, 2, { center: true });
    expect(s[0]).toBeCloseTo(Math.sqrt(7500), 9);
    expect(s[1]).toBeLessThan(1e-10);
    expect([...mean]).toEqual([1.7e12, 0.5]);
  }
});
