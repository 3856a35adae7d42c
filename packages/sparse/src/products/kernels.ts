import { KernelSet } from '@mx/core/engine';
import { binaries } from '../generated/binaries.js';
import { gatherRows, scatterRows } from './twins.js';

export const kernels = new KernelSet(binaries, { gatherRows, scatterRows });
