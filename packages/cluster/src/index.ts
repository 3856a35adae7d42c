export { type KmeansOptions, type KmeansResult, kmeans } from './kmeans/kmeans.js';
