import { loadPairwise, outputRow, tableSize } from '@mx/compute/engine';
import { distance, dot, metricNames, similarity } from '@mx/core';
import { allocate, heap, withWorkspace } from '@mx/core/engine';
import { CsrMatrix, nearestNeighborGraph, thresholdGraph } from '@mx/sparse';
import {
  gaussian,
  kernelSets,
  onThreadCounts,
  randomSparse,
  relativeError,
  sameBits,
  withEngine,
} from '@mx/testkit';
import { describe, expect, test } from 'vitest';

function allPairs(a, metric, condensed) {
  return withWorkspace(() => {
    const n = a.rows;
    const pairwise = loadPairwise('test', a, metric);
    const out = allocate(condensed ? tableSize(n) : n * n);
    pairwise.fill({ first: 0, count: n, out, table: condensed });
    const values = [];
    for (let i = 0; i < n; i++) {
      for (let j = condensed ? i + 1 : 0; j < n; j++)
        values.push(heap.f64[outputRow(out, n, 0, i, Number(condensed)) + (condensed ? 8 : 1) * j]);
    }
    return Float64Array.from(values);
  });
}

describe.each(kernelSets)('%s kernels', (kernels) => {
  // With a zero row, a constant row and a repeated one.
  const base = randomSparse(40, 23, 300)
    .mapStored((x) => Math.ceil(4 * x))
    .toDense();
  const points = base.appendRows([Array(23).fill(0), Array(23).fill(0.1), base.row(3)]);
  const rows = points.toArray();

  test.each(metricNames)('all-pairs %s equals its definition, dense and sparse', (metric) => {
    for (const condensed of [false, true]) {
      const expected = rows.flatMap((x, i) =>
        rows.slice(condensed ? i + 1 : 0).map((y) => distance(x, y, metric)),
      );
      for (const a of [points, CsrMatrix.from(points)]) {
        expect(
          relativeError(
            withEngine({ kernels }, () => allPairs(a, metric, condensed)),
            expected,
          ),
        ).toBeLessThan(1e-13);
      }
    }
  });

  test('near-identical points far from the origin keep their digits', () => {
    const far = [
      [1e9, 1e9, 0],
      [1e9 + 3 / 1024, 1e9 - 4 / 1024, 0],
    ];
    const narrow = [
      [1, 0, 0],
      [1, 1e-10, 0],
    ];
    for (const store of [(x) => CsrMatrix.from(x).toDense(), CsrMatrix.from]) {
      withEngine({ kernels }, () => {
        expect(allPairs(store(far), 'euclidean', true)[0]).toBe(5 / 1024);
        expect(allPairs(store(narrow), 'cosine', true)[0] / 5e-21).toBeCloseTo(1, 12);
        expect(
          allPairs(
            store([
              [3e200, 0],
              [0, 4e200],
            ]),
            'euclidean',
            true,
          )[0] / 5e200,
        ).toBeCloseTo(1, 14);
      });
    }
  });
});

test('distances have the same bits on any number of threads', () => {
  for (const a of [gaussian(501, 31), randomSparse(701, 200, 9000)]) {
    const [one, ...others] = onThreadCounts(() => allPairs(a, 'euclidean', true));
    expect(others.map((other) => sameBits(one, other))).toEqual([true, true]);
  }
});

describe('graphs', () => {
  const points = gaussian(1100, 4);
  const rows = points.toArray();

  test.each(['cosine', 'euclidean'])('neighbours by %s are the nearest, across blocks', (metric) => {
    const graph = nearestNeighborGraph(points, 5, { metric, symmetric: false });
    for (const i of [0, 500, 1099]) {
      const order = [...rows.keys()]
        .filter((j) => j !== i)
        .sort((p, q) => distance(rows[i], rows[p], metric) - distance(rows[i], rows[q], metric));
      expect([...graph.sparseRow(i).indices]).toEqual(order.slice(0, 5).sort((p, q) => p - q));
    }
    const both = nearestNeighborGraph(CsrMatrix.from(points), 5, { metric, weight: 'binary' });
    expect(both.equals(graph.add(graph.transpose()).mapStored(() => 1))).toBe(true);
  });

  test.each([
    ['similarity', {}, (x, y) => similarity(x, y, 'euclidean')],
    ['binary', {}, () => 1],
    ['cosine', {}, similarity],
    ['dot', {}, dot],
    ['polynomial', { degree: 3 }, (x, y) => (dot(x, y) + 1) ** 3],
    ['gaussian', { bandwidth: 2 }, (x, y) => Math.exp(-(distance(x, y) ** 2) / 2)],
  ])('%s weights on a threshold graph', (weight, options, formula) => {
    const few = rows.slice(0, 60);
    const expected = few.flatMap((x, i) =>
      few.map((y, j) => (i !== j && similarity(x, y, 'euclidean') > 0.3 ? formula(x, y) : 0)),
    );
    expect(
      relativeError(thresholdGraph(few, 0.3, { metric: 'euclidean', weight, ...options }), expected),
    ).toBeLessThan(1e-14);
  });

  test('the threshold is strict, and k may exceed the rows', () => {
    expect(thresholdGraph([[0], [1]], 0.5, { metric: 'euclidean' }).nnz).toBe(0);
    expect(nearestNeighborGraph([[1], [2], [3]], 9).nnz).toBe(6);
    expect(nearestNeighborGraph([], 1).rows).toBe(0);
  });
});
