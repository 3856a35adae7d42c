export { type ReadOptions, readMatrix } from './files/read.js';
export { type WriteOptions, writeLabels, writeMatrix } from './files/write.js';
