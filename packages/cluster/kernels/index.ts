export { denseDots, moveCentres, nearestTwo } from './kmeans';
export { scanCluster } from './linkage';
export { searchTrial } from './partition';
