export { applyUmap, type UmapModel } from './model.js';
export { type UmapOptions, type UmapResult, umap } from './umap.js';
