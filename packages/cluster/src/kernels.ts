import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { recordChunk, scanChunks } from './hierarchical/twins.js';
import { applyChoices, firstDoubt, transferDense, transferSparse } from './kmeans/transfers.js';
import { crossedRows, denseDots, moveCentres, nearestTwo, seedDistances } from './kmeans/twins.js';
import { searchTrial } from './partition/search.js';

export const kernels = new KernelSet(binaries, {
  applyChoices,
  crossedRows,
  denseDots,
  firstDoubt,
  moveCentres,
  nearestTwo,
  recordChunk,
  scanChunks,
  searchTrial,
  seedDistances,
  transferDense,
  transferSparse,
});
