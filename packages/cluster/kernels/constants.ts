// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The number of clusters in a chunk of the linkage table. */
export const CHUNK = 256;

/** A centre's drift is multiplied by this, which covers the rounding errors in adding it up and in storing bounds. */
export const DRIFT_MARGIN = 1.000000000000002;

/** The search of a k-d tree keeps at most this many nodes waiting, which is more than the depth of any tree. */
export const STACK_DEPTH = 40;

/** What that search takes as the distance, up to a factor: a sum over the columns' differences, or its square root. */
export const ROOT_OF_SQUARES = 0;
export const SUM_OF_SQUARES = 1;
export const SUM_OF_GAPS = 2;
