import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { fitRatios, halsRows, multiplicativeRows } from './twins.js';

export const kernels = new KernelSet(binaries, { fitRatios, halsRows, multiplicativeRows });
