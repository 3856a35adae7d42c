export { rankOne, reflectThree, symvPart, transformPair } from './level2';
export { solveTriangle } from './triangular';
