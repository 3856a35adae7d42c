// Constants that linkage on vectors shares with its twins. This file is valid in both languages.

/** The number of searches that walk the tree together, and so share each leaf while it is in the cache. */
export const GROUP = 16;

/** A squared distance from dot products has lost too many digits if it is below this share of the squared lengths. */
export const CANCELLATION = 1e-3;

/** No squared distance from dot products is wrong by more than this share of the squared lengths. */
export const DOT_ERROR = 1e-9;
