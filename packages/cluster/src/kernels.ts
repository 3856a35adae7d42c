import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { moveCentres, nearestTwo } from './kmeans/twins.js';

export const kernels = new KernelSet(binaries, { moveCentres, nearestTwo });
