/**
 * The seam through which sibling packages compute on dense and sparse data alike. Not for applications: it
 * may change in any release.
 *
 * @packageDocumentation
 */

export { filterEntries, linearCombination, mapValues } from './arithmetic/elementwise.js';
export { selectRows, stack } from './arithmetic/rearrange.js';
export { compressInPlace } from './formats/compress-in-place.js';
export {
  asIndices,
  type Compressed,
  canonical,
  checkCell,
  compressTriplets,
  expandRows,
  lowerBound,
  setSorted,
  transposeCompressed,
  UNLIMITED,
} from './formats/compressed.js';
export { wrapCsr } from './formats/csr-matrix.js';
export { asCompressed, compress, isSparse } from './formats/from-matrix.js';
export { columnPlaces, moveColumns } from './formats/ranking.js';
export { RowBuilder } from './formats/row-builder.js';
export { SparseBase } from './formats/sparse-base.js';
export { asSparseVector } from './formats/sparse-vector.js';
export { loadOperand, type Operand, operandSize } from './operands/operand.js';
export { asSource, asStored, checkSource, isRowBlocks, type Source, sourceOf } from './operands/source.js';
export { asTall, loadTallSparse, suitsOnePass, type TallOperand } from './operands/tall-operand.js';
export { rowsOf } from './pairwise/dense-pairs.js';
export { type Pairwise, pairwiseOf, refined } from './pairwise/pairs.js';
export { forEachDistanceRow, loadPairwise } from './pairwise/pairwise.js';
export { squaredRowDistance, unitRows } from './pairwise/sparse-pairs.js';
export { outputRow, tableSize } from './pairwise/twins.js';
export { ResidentCsr } from './products/resident-csr.js';
export { timesVector, transposeTimesVector } from './products/vector-products.js';
