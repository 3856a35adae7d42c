import { KernelSet } from '@mx/core/engine';
import { binaries } from '../generated/binaries.js';
import { factorPanel } from '../sparse/factor-panel.js';
import { minimumDegree } from '../sparse/minimum-degree.js';
import { substituteLu } from '../sparse/substitute-lu.js';
import { updatePanel } from '../sparse/update-panel.js';
import * as twins from './twins.js';

export const kernels = new KernelSet(binaries, {
  ...twins,
  factorPanel,
  minimumDegree,
  substituteLu,
  updatePanel,
});
