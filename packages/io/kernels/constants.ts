// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The table of powers of ten reaches this exponent on either side of zero. */
export const MAX_EXPONENT = 250;
