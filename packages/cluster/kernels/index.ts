export { renewLowers, searchRivals } from './elkan';
export { crossedRows, moveCentres, nearestTwo } from './kmeans';
export { recordChunk, scanChunks } from './linkage';
export { searchTrial } from './partition';
export { contractBand, rankBand } from './rounds';
export { seedDistances } from './seeding';
export { applyChoices, firstDoubt } from './transfers';
export { treeExits } from './tree-exits';
export * from './vector-linkage';
