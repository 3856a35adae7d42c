import { KernelSet } from '@mx/core/engine';
import { binaries } from '../generated/binaries.js';
import { rankOne, reflectThree, solveTriangle, symvPart, transformPair } from './twins.js';

export const kernels = new KernelSet(binaries, {
  rankOne,
  reflectThree,
  solveTriangle,
  symvPart,
  transformPair,
});
