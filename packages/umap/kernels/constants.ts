// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The rows that one task moves. It is fixed, so that the result does not depend on the number of threads. */
export const TASK_ROWS = 512;
/** Negative samples are stored and used in blocks of this many. */
export const BLOCK_SAMPLES = 8;
/** The blocks of negative samples that each task draws. This is a power of two. */
export const POOL_BLOCKS = 64;
/** The negative samples for each edge that is used. */
export const NEGATIVE_SAMPLES = 5;
/** The rate of an edge that is used in every epoch. Other rates are fractions of this power of two. */
export const FULL_RATE = 1073741824;
/** The limit on each coordinate of the repulsion from one sample. */
export const MAX_PUSH = 4;
/** Is added to squared distances, so that rows at the same place give finite forces. */
export const MIN_SQUARED = 1e-9;
/** Is added to the squared distance by which the repulsion is divided. */
export const SOFTENING = 0.001;
/** The float32 values of scratch that are set aside for the kernel's table of constants. */
export const TABLE_VALUES = 64;
