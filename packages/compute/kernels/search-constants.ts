// Constants that the kernels of the neighbour searches share with the TypeScript side. This file is valid in both
// languages.

/** A further kind of distance, beside those of `constants.ts`: the squared distance of rows of 16-bit integers. */
export const ROUNDED = 4;

/** The places of the integers that describe a search space, which `src/neighbors/search-space-twins.ts` explains. */
export const SPACE_KIND = 0;
export const SPACE_SINGLE = 1;
export const SPACE_COLS = 2;
export const SPACE_DATA = 3;
export const SPACE_NORMS = 4;
export const SPACE_WIDTH = 5;
export const SPACE_LISTS = 6;
export const SPACE_LIMITS = 7;
export const SPACE_LOCKS = 8;
export const SPACE_GROUP = 9;
export const SPACE_SCRATCH = 10;
export const SPACE_FIELDS = 11;

/** The number of classes into which the search of sparse rows sorts its estimates of distances. */
export const ESTIMATE_CLASSES = 1024;

/** A squared distance below this share of the squared lengths has lost too many digits to come from a dot product. */
export const CANCELLED = 1e-3;
