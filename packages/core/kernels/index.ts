export { copyLines, transposeLines } from './copy';
export { gemmSlice, gemmTile } from './gemm';
export { multiplyPanels, multiplySinglePanels } from './gemm-tile';
export { gemvByColumns, gemvByRows } from './gemv';
export { axpy, dot, extremes, narrow, scale, widen } from './vector';
