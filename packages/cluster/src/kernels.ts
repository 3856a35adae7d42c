import { KernelSet } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import { contractBand, rankBand } from './hierarchical/round-twins.js';
import { recordChunk, scanChunks } from './hierarchical/twins.js';
import * as vectorLinkage from './hierarchical/vector-linkage-twins.js';
import { renewLowers, searchRivals } from './kmeans/elkan-twins.js';
import { applyChoices, firstDoubt } from './kmeans/transfers.js';
import { crossedRows, moveCentres, nearestTwo, seedDistances } from './kmeans/twins.js';
import { searchTrial } from './partition/search.js';
import { treeExits } from './spanning/tree-exits-twins.js';

export const kernels = new KernelSet(binaries, {
  applyChoices,
  contractBand,
  crossedRows,
  firstDoubt,
  moveCentres,
  nearestTwo,
  rankBand,
  recordChunk,
  renewLowers,
  scanChunks,
  searchRivals,
  searchTrial,
  seedDistances,
  treeExits,
  ...vectorLinkage,
});
