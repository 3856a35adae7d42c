export { moveRows } from './move-rows';
