// The graph of a matrix's rows, shared by spectral clustering and the Leiden method.

import { asBlock, valuesOf } from '@mx/compute/engine';
import type { MatrixLike, Metric } from '@mx/core';
import type { AffinityOptions } from '@mx/decomp';
import { affinityGraph } from '@mx/decomp/engine';
import type { CsrMatrix } from '@mx/sparse';

/** The metrics that compare how the entries vary, which says nothing about a constant row. */
const CORRELATIONS: readonly Metric[] = ['correlation', 'spearman', 'kendall'];
/** Those and the metrics that compare directions or patterns, which an empty row does not have. */
const NEED_ENTRIES: readonly Metric[] = [
  ...CORRELATIONS,
  'cosine',
  'jaccard',
  'jaccardValues',
  'tanimoto',
  'lin',
  'commonFeatureRank',
];

/** Marks the rows that the metric cannot compare, so that only the breaking of ties gives them neighbours. */
function blankRows(where: string, a: MatrixLike, metric: Metric): Uint8Array {
  const stored = asBlock(where, a);
  const { rows, cols } = stored;
  const values = valuesOf(stored);
  const start = (i: number): number => (stored.kind === 'sparse' ? stored.rowPointers[i] : i * cols);
  return new Uint8Array(rows).map((_, i) => {
    const row = values.subarray(start(i), start(i + 1));
    const level = CORRELATIONS.includes(metric) && row.length === cols ? row[0] : 0;
    return Number(row.every((value) => value === level));
  });
}

/** The graph that the options describe. In one that is built here, a row that the metric cannot compare has no edges. */
export function rowGraph(
  where: string,
  a: MatrixLike,
  options: AffinityOptions & { readonly metric: Metric },
  defaultNeighbors: number,
): CsrMatrix {
  const graph = affinityGraph(where, a, options, defaultNeighbors);
  if (options.affinity || !NEED_ENTRIES.includes(options.metric)) return graph;
  const blank = blankRows(where, a, options.metric);
  return blank.includes(1) ? graph.mapStored((x, i, j) => (blank[i] || blank[j] ? 0 : x)).drop() : graph;
}
