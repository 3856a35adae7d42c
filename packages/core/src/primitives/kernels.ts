import { KernelSet } from '../engine/kernel-set.js';
import { binaries } from '../generated/binaries.js';
import {
  axpy,
  copyLines,
  dot,
  extremes,
  gemmSlice,
  gemmTile,
  gemvByColumns,
  gemvByRows,
  narrow,
  scale,
  touchRun,
  transposeLines,
  widen,
} from './twins.js';

export const kernels = new KernelSet(binaries, {
  axpy,
  copyLines,
  dot,
  extremes,
  gemmSlice,
  gemmTile,
  gemvByColumns,
  gemvByRows,
  narrow,
  scale,
  touchRun,
  transposeLines,
  widen,
});
