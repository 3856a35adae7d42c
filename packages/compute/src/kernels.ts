import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { keepCandidates, measureCandidates } from './neighbors/candidates-twins.js';
import { growTrees, joinGroups, joinRuns, sampleGroups, walkGraph } from './neighbors/descent-twins.js';
import { searchPostings } from './neighbors/postings-twins.js';
import { farthestRow, measureLists, roundRows } from './neighbors/search-space-twins.js';
import { searchTree } from './neighbors/tree-search-twins.js';
import { denseDistances, sparseDots } from './pairwise/pairwise-twins.js';
import { gatherRows, normalRows, scatterRows } from './products/csr-dense-twins.js';
import { copyRows, denseDots, packPanels } from './products/dense-rows-twins.js';
import { transferDense, transferSparse } from './products/transfers-twins.js';

export const kernels = /* @__PURE__ */ new KernelSet(binaries, {
  copyRows,
  denseDistances,
  denseDots,
  farthestRow,
  gatherRows,
  growTrees,
  joinGroups,
  joinRuns,
  keepCandidates,
  measureCandidates,
  measureLists,
  normalRows,
  packPanels,
  roundRows,
  sampleGroups,
  scatterRows,
  searchPostings,
  searchTree,
  sparseDots,
  transferDense,
  transferSparse,
  walkGraph,
});
