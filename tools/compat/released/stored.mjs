// What the files in `files/` hold.

export const values = [
  [0.1, 0, -1 / 3, 5e-324],
  [0, 0, 0, 0],
  [1.7976931348623157e308, 2 ** 53 + 2, 0, -1e-7],
];

/** JSON has no literal for these, so our own forms spell them. */
export const nonFinite = [[Number.NaN, 0, Infinity, -Infinity]];

export const rowLabels = ['=SUM(A1)', 'Zoë, "the" 1st', '007'];
export const colLabels = ['2024', '日本語', "'quoted", '-a;b c'];
