import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { keepCandidates, measureCandidates } from './neighbors/candidates-twins.js';
import { denseDistances, sparseDots } from './pairwise/pairwise-twins.js';
import { gatherRows, normalRows, scatterRows } from './products/csr-dense-twins.js';
import { copyRows, denseDots, packPanels } from './products/dense-rows-twins.js';
import { transferDense, transferSparse } from './products/transfers-twins.js';

export const kernels = /* @__PURE__ */ new KernelSet(binaries, {
  copyRows,
  denseDistances,
  denseDots,
  gatherRows,
  keepCandidates,
  measureCandidates,
  normalRows,
  packPanels,
  scatterRows,
  sparseDots,
  transferDense,
  transferSparse,
});
