import { KernelSet } from '@mx/core/engine';
import { extrapolate } from './frobenius/extrapolate-twin.js';
import { binaries } from './generated/binaries.js';
import { fitRatios, halsRows, multiplicativeRows } from './twins.js';

export const kernels = new KernelSet(binaries, { extrapolate, fitRatios, halsRows, multiplicativeRows });
