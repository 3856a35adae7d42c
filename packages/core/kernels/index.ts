export { gemmSlice, gemmTile, multiplyPanels } from './gemm';
export { gemvByColumns, gemvByRows } from './gemv';
export { axpy, dot, scale } from './vector';
