export { crossedRows, denseDots, moveCentres, nearestTwo } from './kmeans';
export { recordChunk, scanChunks } from './linkage';
export { searchTrial } from './partition';
export { contractBand, rankBand } from './rounds';
export { seedDistances } from './seeding';
export { applyChoices, firstDoubt, transferDense, transferSparse } from './transfers';
