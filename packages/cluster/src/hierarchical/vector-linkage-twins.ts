// The plain twins of the kernels of linkage on vectors.

export { nearestDenseCentres } from './dense-centres-twins.js';
export { nearestSparseCentres } from './sparse-centres-twins.js';
