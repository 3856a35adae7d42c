export { addSparse, denseDots, moveCentres, nearestTwo } from './kmeans';
export { recordChunk, scanChunks } from './linkage';
export { searchTrial } from './partition';
