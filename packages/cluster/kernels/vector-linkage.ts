// The kernels of linkage on vectors.

export { nearestDenseCentres } from './dense-centres';
export { nearestSparseCentres } from './sparse-centres';
