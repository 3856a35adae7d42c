// Constants that the criterion search shares with its twin. This file is valid in both languages.

/** With fewer rows than this, a search has too few passes for visits to its close calls to matter. */
export const MIN_REVISITED_ROWS = 8192;

/** A search is settling after a pass that moves less than this share of the rows. */
export const SETTLING_SHARE = 0.1;

/** A row is a close call if its margin is below this share of the mean margin. */
export const CLOSE_CALL = 0.1;

/** The most visits to the close calls between two whole passes. */
export const MAX_REVISITS = 30;
