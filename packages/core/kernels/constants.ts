// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The terms of a matrix product that are summed in one pass. */
export const PANEL_DEPTH = 256;

/** Flags that mark the factors of a product that are stored as float32. */
export const SINGLE_A = 1;
export const SINGLE_B = 2;

/** The float64 values at the start of a thread's scratch through which the wide tile's sums pass. */
export const WIDE_SUMS = 48;

/** The float64 values (1 MiB) whose pages one task touches, and the values in the smallest page. */
export const TOUCHED_VALUES = 1 << 17;
export const PAGE_VALUES = 512;
