import { KernelSet } from '../engine/kernel-set.js';
import { binaries } from '../generated/binaries.js';
import { axpy, dot, gemmSlice, gemmTile, gemvByColumns, gemvByRows, scale } from './twins.js';

export const kernels = new KernelSet(binaries, {
  axpy,
  dot,
  gemmSlice,
  gemmTile,
  gemvByColumns,
  gemvByRows,
  scale,
});
