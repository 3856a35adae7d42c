export { copyLines, touchRun, transposeLines } from './copy';
export { gemmSlice, gemmTile } from './gemm';
export { multiplyPanels, multiplySinglePanels } from './gemm-tile';
export { multiplyWidePanels } from './gemm-wide-tile';
export { gemvByColumns, gemvByRows } from './gemv';
export { axpy, dot, extremes, narrow, scale, widen } from './vector';
