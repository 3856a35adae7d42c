export { scaleByColumn } from './columns';
export { largestAsymmetry, measureLines, scaleLines } from './inspect';
export { rankOne, reflectThree, symvPart, transformPair } from './level2';
export { overlapsWithFour, subtractFromFour } from './projection';
export { solveTriangle } from './triangular';
