import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { denseDistances, sparseDots } from './pairwise/twins.js';
import { gatherRows, normalRows, scatterRows } from './products/twins.js';

export const kernels = new KernelSet(binaries, {
  denseDistances,
  gatherRows,
  normalRows,
  scatterRows,
  sparseDots,
});
