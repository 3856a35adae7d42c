import { KernelSet } from '@mx/core/engine';
import { binaries } from '../generated/binaries.js';
import {
  largestAsymmetry,
  measureLines,
  overlapsWithFour,
  rankOne,
  reflectThree,
  scaleByColumn,
  scaleLines,
  solveTriangle,
  subtractFromFour,
  symvPart,
  transformPair,
} from './twins.js';

export const kernels = new KernelSet(binaries, {
  largestAsymmetry,
  measureLines,
  overlapsWithFour,
  rankOne,
  reflectThree,
  scaleByColumn,
  scaleLines,
  solveTriangle,
  subtractFromFour,
  symvPart,
  transformPair,
});
