export { scaleByColumn } from './columns';
export { factorPanel } from './factor-panel';
export { largestAsymmetry, measureLines, scaleLines } from './inspect';
export { rankOne, reflectThree, symvPart, transformPair } from './level2';
export { minimumDegree } from './minimum-degree';
export { overlapsWithFour, subtractFromFour } from './projection';
export { substituteLu } from './substitute-lu';
export { solveTriangle } from './triangular';
export { updatePanel } from './update-panel';
