import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import * as candidates from './neighbors/candidates-twins.js';
import * as descent from './neighbors/descent-twins.js';
import { searchPostings } from './neighbors/postings-twins.js';
import { farthestRow, measureLists, roundRows } from './neighbors/search-space-twins.js';
import { searchTree } from './neighbors/tree-search-twins.js';
import { denseDistances, sparseDots } from './pairwise/pairwise-twins.js';
import * as csrDense from './products/csr-dense-twins.js';
import * as denseRows from './products/dense-rows-twins.js';
import { transferDense, transferSparse } from './products/transfers-twins.js';
import * as frameRows from './rows/frame-rows-twins.js';

export const kernels = /* @__PURE__ */ new KernelSet(binaries, {
  ...candidates,
  ...csrDense,
  ...denseRows,
  ...descent,
  ...frameRows,
  denseDistances,
  farthestRow,
  measureLists,
  roundRows,
  searchPostings,
  searchTree,
  sparseDots,
  transferDense,
  transferSparse,
});
