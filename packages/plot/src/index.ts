export { type DendrogramPlotOptions, dendrogramSvg, type Tree } from './dendrogram.js';
export { type ScatterOptions, scatterSvg } from './scatter.js';
export { singularValuesSvg } from './singular-values.js';
export { sparsitySvg } from './sparsity.js';
export type { PlotOptions } from './svg.js';
export { type Term, type TopTermsOptions, topTerms, topTermsSvg } from './top-terms.js';
