export { extrapolate } from './extrapolate';
export { fitRatios } from './ratios';
export { halsRows, multiplicativeRows } from './row-updates';
