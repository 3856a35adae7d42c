/**
 * The seam through which sibling packages compute on dense and sparse data alike. Not for applications: it
 * may change in any release.
 *
 * @internal
 * @packageDocumentation
 */

export { type Compressed, canonical, compressTriplets } from './formats/compressed.js';
export { wrapCsr } from './formats/csr-matrix.js';
export { asCompressed, isSparse } from './formats/from-matrix.js';
export { asStored, loadOperand, type Operand, operandSize } from './operands/operand.js';
export { ResidentCsr } from './products/resident-csr.js';
