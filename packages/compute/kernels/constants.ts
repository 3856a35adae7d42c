// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** What the distance kernel sums over the differences of two rows. */
export const SQUARED = 0;
export const EUCLIDEAN = 1;
export const MANHATTAN = 2;
export const HAMMING = 3;
