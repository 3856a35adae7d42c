import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { contractBand, rankBand } from './hierarchical/round-twins.js';
import { recordChunk, scanChunks } from './hierarchical/twins.js';
import { applyChoices, firstDoubt, transferDense, transferSparse } from './kmeans/transfers.js';
import { crossedRows, denseDots, moveCentres, nearestTwo, seedDistances } from './kmeans/twins.js';
import { searchTrial } from './partition/search.js';

export const kernels = new KernelSet(binaries, {
  applyChoices,
  contractBand,
  crossedRows,
  denseDots,
  firstDoubt,
  moveCentres,
  nearestTwo,
  rankBand,
  recordChunk,
  scanChunks,
  searchTrial,
  seedDistances,
  transferDense,
  transferSparse,
});
