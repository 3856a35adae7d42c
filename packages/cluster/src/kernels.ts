import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { recordChunk, scanChunks } from './hierarchical/twins.js';
import { addSparse, denseDots, moveCentres, nearestTwo } from './kmeans/twins.js';
import { searchTrial } from './partition/search.js';

export const kernels = new KernelSet(binaries, {
  addSparse,
  denseDots,
  moveCentres,
  nearestTwo,
  recordChunk,
  scanChunks,
  searchTrial,
});
