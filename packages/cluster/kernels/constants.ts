// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The number of clusters in a chunk of the linkage table. */
export const CHUNK = 256;

/** A centre's drift is multiplied by this, which covers the rounding errors in adding it up and in storing bounds. */
export const DRIFT_MARGIN = 1.000000000000002;
