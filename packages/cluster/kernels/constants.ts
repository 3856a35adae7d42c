// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The number of clusters in a chunk of the linkage table. */
export const CHUNK = 256;

/** A distance from dot products that is smaller than this share of the squared lengths has lost too many digits. */
export const CANCELLATION = 1e-9;
