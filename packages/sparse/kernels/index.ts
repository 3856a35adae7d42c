export { gatherRows, scatterRows } from './csr-dense';
