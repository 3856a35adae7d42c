export { gatherRows, scatterRows } from './csr-dense';
export { normalRows } from './normal-product';
export { denseDistances, sparseDots } from './pairwise';
