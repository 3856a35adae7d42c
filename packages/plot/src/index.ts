export { type DendrogramPlotOptions, dendrogramSvg } from './dendrogram.js';
export type { ReportData, ReportOptions } from './report/input.js';
export { reportHtml } from './report/report.js';
export { type ScatterOptions, scatterSvg } from './scatter.js';
export { singularValuesSvg } from './singular-values.js';
export { sparsitySvg } from './sparsity.js';
export type { PlotOptions } from './svg.js';
export { type Term, type TopTermsOptions, topTerms, topTermsSvg } from './top-terms.js';
export type { Tree } from './tree-layout.js';
