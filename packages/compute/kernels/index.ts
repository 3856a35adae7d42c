export { keepCandidates, measureCandidates } from './candidates';
export { gatherRows, scatterRows } from './csr-dense';
export { copyRows, denseDots } from './dense-rows';
export { normalRows } from './normal-product';
export { denseDistances, sparseDots } from './pairwise';
export { transferDense, transferSparse } from './transfers';
