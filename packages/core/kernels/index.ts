export { copyLines, transposeLines } from './copy';
export { gemmSlice, gemmTile, multiplyPanels } from './gemm';
export { gemvByColumns, gemvByRows } from './gemv';
export { axpy, dot, extremes, scale } from './vector';
