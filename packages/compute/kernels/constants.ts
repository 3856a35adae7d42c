// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** What the distance kernel sums over the differences of two rows. */
export const SQUARED = 0;
export const EUCLIDEAN = 1;
export const MANHATTAN = 2;
export const HAMMING = 3;

/** The length to which the neighbour filter scales a row before rounding it. Entries and products then fit their integers. */
export const INTEGER_LENGTH = 32766;
/** The rows in one block of the neighbour filter. A block stays in cache while the rows of another pass over it. */
export const BLOCK_ROWS = 256;
