export { halsRows, multiplicativeRows } from './row-updates';
