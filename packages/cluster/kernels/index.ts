export { moveCentres, nearestTwo } from './kmeans';
