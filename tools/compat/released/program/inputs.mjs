// Small, well-posed inputs, so that any correct method gives the same results on them.

export const square = [
  [4, -2, 1],
  [3, 6, -4],
  [2, 1, 8],
];
export const positiveDefinite = [
  [6, 2, 1],
  [2, 5, 2],
  [1, 2, 4],
];
export const tall = [
  [1, 2, 0.5],
  [3, -1, 2],
  [0, 4, 1],
  [2, 2, -3],
  [5, 1, 1],
];
export const rankTwo = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];
export const gappy = [
  [1, 0, 2],
  [0, 0, 3],
  [4, 5, 0],
];
export const vector = [1, -2, 3];

/** Nine documents on three topics, which share no term. */
export const counts = [
  [9, 4, 1, 0, 0, 0, 0, 0, 0],
  [0, 0, 0, 6, 3, 1, 0, 0, 0],
  [0, 0, 0, 0, 0, 0, 4, 2, 1],
  [8, 6, 0, 0, 0, 0, 0, 0, 0],
  [0, 0, 0, 7, 2, 0, 0, 0, 0],
  [0, 0, 0, 0, 0, 0, 3, 3, 0],
  [7, 5, 3, 0, 0, 0, 0, 0, 0],
  [0, 0, 0, 5, 4, 2, 0, 0, 0],
  [0, 0, 0, 0, 0, 0, 5, 1, 2],
];
export const terms = 'cat dog fox oak elm ash red tan blue'.split(' ');

/** Nine points in three groups that differ in both place and direction. No two distances are equal. */
export const points = [
  [9.1, 1.2, 0.7],
  [1.4, 8.3, 1.1],
  [0.6, 2.9, 7.7],
  [8.2, 0.5, 1.6],
  [0.3, 9.6, 0.4],
  [1.5, 2.2, 9.3],
  [9.9, 1.9, 1.3],
  [2.1, 9.1, 1.9],
  [0.2, 1.7, 8.1],
];
export const classes = [...'abcabcabb'];
export const table = [
  [3, 0, 1, 2],
  [0, 4, 1, 0],
  [1, 1, 5, 0],
];
