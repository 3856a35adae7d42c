export { keepCandidates, measureCandidates } from './candidates';
export { gatherRows, scatterRows } from './csr-dense';
export { copyRows, denseDots, packPanels } from './dense-rows';
export { normalRows } from './normal-product';
export { denseDistances, sparseDots } from './pairwise';
export { transferDense, transferSparse } from './transfers';
