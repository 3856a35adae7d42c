export { gatherRows, scatterRows } from './csr-dense';
export { denseDistances, sparseDots } from './pairwise';
