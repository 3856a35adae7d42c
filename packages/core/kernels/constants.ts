// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The terms of a matrix product that are summed in one pass. */
export const PANEL_DEPTH = 256;
