import { KernelSet } from '@mx/core/engine';
import { sparseBinaries } from '../generated/binaries.js';
import { factorPanel } from './factor-panel.js';
import { minimumDegree } from './minimum-degree.js';
import { substituteLu } from './substitute-lu.js';
import { updatePanel } from './update-panel.js';

export const kernels = /* @__PURE__ */ new KernelSet(sparseBinaries, {
  factorPanel,
  minimumDegree,
  substituteLu,
  updatePanel,
});
