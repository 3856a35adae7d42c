export { DiskDenseMatrix } from './disk/disk-dense-matrix.js';
export type { DiskMatrix } from './disk/disk-matrix.js';
export { DiskSparseMatrix } from './disk/disk-sparse-matrix.js';
export type { DiskOptions } from './disk/header.js';
export { MatrixWriter, type MatrixWriterOptions } from './files/matrix-writer.js';
export type { PathLike } from './files/paths.js';
export {
  type FileRows,
  openRowBlocks,
  type ReadOptions,
  type RowBlockOptions,
  readEntries,
  readLabels,
  readMatrix,
} from './files/read.js';
export type { SpooledRows, SpoolOptions } from './files/spool.js';
export { type FileToWrite, type WriteOptions, writeFiles, writeMatrix, writeText } from './files/write.js';
