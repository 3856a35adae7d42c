import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { halsRows, multiplicativeRows } from './twins.js';

export const kernels = new KernelSet(binaries, { halsRows, multiplicativeRows });
