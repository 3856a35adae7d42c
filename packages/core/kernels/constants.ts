// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The terms of a matrix product that are summed in one pass. */
export const PANEL_DEPTH = 256;

/** Flags that mark the factors of a product that are stored as float32. */
export const SINGLE_A = 1;
export const SINGLE_B = 2;
