// Constants that the kernels share with the TypeScript side. This file is valid in both languages.

/** The integers that the minimum degree kernel keeps for each node. */
export const NODE_INTS = 16;

/** The columns that the sparse LU factorization eliminates together. The kernels hold a row of them in two vectors. */
export const PANEL = 4;
/** The most columns in a supernode of L. */
export const MAX_SUPERNODE = 32;
/** A column joins a supernode only if at least this share of the values that it would store there are not zero. */
export const MIN_DENSITY = 0.75;

// The sparse LU factorization of order n keeps tables of n integers, one after another. These are their numbers.
// A step is the elimination of one column, and a supernode is known by its first step.

/** For each slot of the panel, the row in it. The pivot of step k stays in slot k, and the other rows follow. */
export const ROW_IN = 0;
/** For each step, its supernode. */
export const SUPERNODE_OF = 1;
/** For each supernode, the number of its rows and the offset of their list, which begins with its pivots. */
export const HEIGHT = 2;
export const ROWS_AT = 3;
/** For each step, the offset of its column of L. Only the values below the pivot's place in the list are stored. */
export const VALUES_AT = 4;
/** For the first step of each panel, the offset of its rows of U, and how many lie above the diagonal block. */
export const UPPER_AT = 5;
export const UPPER_COUNT = 6;
/** The tables up to here describe the finished factors. */
export const FACTOR_TABLES = 7;
/** For each row, its slot. For a row that is not a pivot, this holds only in the panel that `SEEN_IN` names. */
export const SLOT_OF = 7;
/** For each row, the first step of the last panel that had an entry in it. */
export const SEEN_IN = 8;
/** For each row, an estimate of its entries in the columns still to come. */
export const ROW_LENGTH = 9;
/** For each supernode, the number of its columns, and the first step of the last panel that it had to update. */
export const WIDTH = 10;
export const QUEUED_IN = 11;
/** The supernodes that have yet to update the panel. */
export const QUEUE = 12;
/** The steps of the panel's rows of U. */
export const UPPER_STEPS = 13;
/** Scratch for a list of slots. */
export const SLOTS = 14;
export const TABLES = 15;

// The places of the running totals of the sparse LU factorization.

export const ENTRIES = 0;
export const LARGEST_IN_L = 1;
export const LARGEST_IN_U = 2;
export const TOTALS = 3;
