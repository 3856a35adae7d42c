// Uses @mx/transform, @mx/cluster and @mx/plot.

import * as cluster from '@mx/cluster';
import * as plot from '@mx/plot';
import { CsrMatrix } from '@mx/sparse';
import * as transform from '@mx/transform';
import { ownBlocks, reported } from './decompositions.mjs';
import { classes, counts, gappy, points, table, terms } from './inputs.mjs';

const labels = [0, 1, 2, 0, 1, 2, 0, 1, 2];

const weightings = { ...transform };
const WEIGHTINGS = {
  tfidf: [undefined, { form: 'textbook' }, { form: 's-space' }, { normalize: false }],
  logEntropy: [undefined],
  pmi: [undefined, { positive: true }],
  logLikelihood: [undefined],
  correlation: [undefined, { form: 'positive' }, { form: 'signed' }],
  normalize: [undefined, { by: 'columns', norm: 'l1' }, { by: 'matrix', norm: 'max' }, { norm: 'sum' }],
  standardize: [undefined],
};

/** The drawing may change, but a picture stays an SVG document that shows the given texts. */
const picture = (svg, ...texts) => [svg.startsWith('<svg'), ...texts.map((text) => svg.includes(text))];

export const exact = {
  ...Object.fromEntries(
    Object.entries(WEIGHTINGS).map(([name, variants]) => [
      name,
      () => [
        variants.map((options) => weightings[name](table, options)),
        weightings[name](CsrMatrix.from(table)),
        transform
          .createTransform(name, variants.at(-1))
          .fit(table)
          .transform([[2, 0, 1, 1]]),
      ],
    ]),
  ),
  'weighting of blocks': () =>
    [...transform.tfidf(ownBlocks(counts)).blocks()].flatMap((block) => block.toArray()),
  kmeans: () =>
    [
      cluster.kmeans(points, 3),
      cluster.kmeans(CsrMatrix.from(points), 3, { spherical: true, restarts: 5, seed: 2 }),
      cluster.kmeans(ownBlocks(points), 3, { init: points.slice(0, 3), maxIterations: 50, tolerance: 0 }),
    ].map((result) => [
      reported(result, 'labels centroids clusters inertia sizes'),
      result.predict([[0, 0, 9]]),
    ]),
  partition: () =>
    [
      undefined,
      ...['I1', 'E1', 'G1', 'H1', 'H2'].map((criterion) => ({ criterion })),
      { method: 'direct', init: labels },
      { method: 'bisecting', split: 'largest' },
      { method: 'bisectingRefined', restarts: 4, seed: 1 },
      { criterion: { goal: 'max', term: (size, q) => q / size } },
    ].map((options) =>
      reported(cluster.partition(points, 3, options), 'labels centroids clusters score sizes'),
    ),
  linkage: () =>
    [
      undefined,
      ...['single', 'complete', 'average', 'weighted', 'ward', 'centroid', 'median', 'medianPairwise'].map(
        (method) => ({ method }),
      ),
      { metric: 'manhattan' },
      { metric: (x, y) => Math.abs(x[0] - y[0]) + 0.37 * Math.abs(x[1] - y[1]) },
    ].map((options) => [
      cluster.linkageMethods.includes(options?.method),
      cluster.linkage(points, options).toLinkageMatrix(),
    ]),
  dendrogram: () => {
    const tree = cluster.linkage(points, { method: 'average', metric: 'cosine' });
    const cuts = [{ k: 2 }, { height: 0.1 }, { similarity: 0.9 }].map((rule) => tree.cut(rule));
    const given = cluster.linkage(
      [
        [0, 1, 4],
        [1, 0, 2],
        [4, 2, 0],
      ],
      { precomputed: 'distance' },
    );
    return [
      tree.merges,
      tree.heights,
      tree.leaves,
      tree.leafOrder(),
      tree.cophenetic(),
      tree.toNewick(terms),
      cuts,
      given.heights,
    ];
  },
  spectralClustering: () =>
    [undefined, { k: 3 }, { alpha: 0.7, refine: false }, { k: 3, method: 'embedding', neighbors: 2 }].map(
      (options) => reported(cluster.spectralClustering(counts, options), 'labels clusters sizes'),
    ),
  createClusterer: () =>
    ['kmeans', 'partition', 'hierarchical', 'spectral'].map(
      (name) => cluster.createClusterer(name).cluster(points, 3).labels,
    ),
  scores: () => [
    [cluster.nmi, cluster.adjustedRand, cluster.purity, cluster.entropy].map((score) =>
      score(labels, classes),
    ),
    cluster.inertia(points, labels),
    cluster.silhouette(points, labels),
    cluster.silhouetteValues(points, labels, { metric: 'cosine' }),
    cluster.criterionScore(points, labels),
    cluster.criterionScore(points, labels, { criterion: cluster.relaxedCorrelation(0.3) }),
  ],
  topTerms: () => [plot.topTerms(gappy), plot.topTerms(counts.slice(0, 2), { top: 2, colLabels: terms })],
  pictures: () => [
    picture(plot.topTermsSvg(counts, { colLabels: terms, top: 2, title: 'Topics' }), 'Topics', 'oak'),
    picture(
      plot.scatterSvg(
        points.map((row) => row.slice(0, 2)),
        { labels, title: 'Points' },
      ),
      'Points',
    ),
    picture(plot.dendrogramSvg(cluster.linkage(points), { labels, rowLabels: terms, maxLeaves: 20 }), 'oak'),
    picture(plot.singularValuesSvg([3, 2, 1], { title: 'Values' }), 'Values'),
    picture(plot.sparsitySvg(gappy, { title: 'Pattern' }), 'Pattern'),
  ],
};

export const iterative = {
  spectralCut: () => {
    const { left, right, conductance, rho, converged } = cluster.spectralCut(points);
    return { sides: [left, right].sort((a, b) => a.length - b.length), conductance, rho, converged };
  },
};
