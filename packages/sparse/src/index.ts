export { CsrMatrix } from './formats/csr-matrix.js';
