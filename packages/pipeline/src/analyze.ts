import { kmeans } from '@mx/cluster';
import type { MatrixLike, RowBlocks } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import type { Analysis } from './analysis.js';
import type { AnalyzeOptions } from './options.js';

/** Clusters the rows by k-means. */
export function analyze(
  data: MatrixLike | RowBlocks | readonly string[],
  { k, colLabels, layout, seed }: AnalyzeOptions = {},
): Analysis {
  const fit = kmeans(data as MatrixLike, k ?? 3, { seed });
  const { labels, clusters, centroids } = fit;
  const svd = truncatedSvd(data as MatrixLike, 2);
  const overall = centroids.transposeMatvec(fit.sizes).map((sum) => sum / labels.length);
  const descriptions = Array.from(fit.sizes, (size, cluster) => {
    const features = Array.from(centroids.row(cluster), (mean, column) => ({
      column,
      label: colLabels?.[column] ?? `column ${column + 1}`,
      direction: mean > overall[column] ? ('above' as const) : ('below' as const),
      mean,
      overallMean: overall[column],
      score: Math.abs(mean - overall[column]),
    }))
      .sort((x, y) => y.score - x.score)
      .slice(0, 10);
    const summary = features.map(({ label }) => label).join(', ');
    return { cluster, size, summary, features, typicalRows: [labels.indexOf(cluster)] };
  });
  return {
    labels,
    clusters,
    skipped: new Int32Array(0),
    steps: [{ name: 'method', choice: 'kmeans', reason: 'It suits compact clusters.', given: false }],
    descriptions,
    factors: svd.dataClasses,
    components: svd.classFeatures,
    colLabels,
    ...(layout && { layout: svd.dataClasses }),
    model: {
      kind: 'pipeline',
      version: 1,
      input: 'matrix',
      cols: centroids.cols,
      colLabels,
      clusters,
      summaries: descriptions.map(({ summary }) => summary),
      stages: [fit.model],
    },
  };
}
