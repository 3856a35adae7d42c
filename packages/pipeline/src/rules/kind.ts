// What the values are, judged from the values alone.

import { halfRanges, type Survey } from '../input/survey.js';
import type { Choice } from '../options.js';
import type { Reasoned } from './steps.js';
import { counted, percent } from './wording.js';

/** From this share of zeros on, data is sparse whatever its values are. */
export const MOSTLY_ZEROS = 0.9;

/**
 * The narrowest range of a column as a share of the widest. Constant columns are ignored. So is the narrowest quarter
 * of 16 or more columns, because data in one unit often has some columns that hardly vary, like an image's border.
 */
function narrowestShare(survey: Survey): number {
  const ranges = halfRanges(survey)
    .filter((range) => range > 0)
    .sort();
  if (ranges.length === 0) return 1;
  return ranges[ranges.length >= 16 ? ranges.length >> 2 : 0] / ranges[ranges.length - 1];
}

/** Whether the columns' ranges are so alike that the columns probably share a unit. */
export function sharesScale(survey: Survey): boolean {
  return narrowestShare(survey) >= 1 / 3;
}

/** Whether the rows are compared by their direction, so that their length does not matter. */
export function isDirectional(kind: Choice<'kind'>): boolean {
  return kind === 'counts' || kind === 'embeddings';
}

export function chooseKind(survey: Survey): Reasoned<Choice<'kind'>> {
  const { cols, zeroShare, negativeShare, smallShare, wholeNumbers, equalLengths } = survey;
  const columns = counted(cols, 'column');
  if (cols <= 3) {
    if (cols === 1) return ['coordinates', 'There is only one column, so the rows are points on a line.'];
    if (narrowestShare(survey) >= 1 / 10)
      return [
        'coordinates',
        `There are only ${columns}, of comparable range, so the rows are points in space.`,
      ];
    return [
      'measurements',
      `The ranges of the ${columns} differ more than tenfold, so their units probably differ.`,
    ];
  }
  const zeros = `${percent(zeroShare)} of them are zero`;
  if (negativeShare === 0 && wholeNumbers && zeroShare >= 1 / 3 && smallShare >= 1 / 4)
    return ['counts', `The values are whole numbers, ${zeros}, and many of the others are 1 or 2.`];
  if (negativeShare === 0 && zeroShare >= MOSTLY_ZEROS)
    return ['counts', `No value is negative, and ${zeros}.`];
  if (cols >= 32 && negativeShare > 0) {
    const signed = `The ${columns} hold values of both signs`;
    if (equalLengths) return ['embeddings', `${signed}, and all rows have the same length.`];
    if (zeroShare >= MOSTLY_ZEROS) return ['embeddings', `${signed}, and ${zeros}.`];
    if (Math.abs(negativeShare - 0.5) <= 0.2 && sharesScale(survey))
      return ['embeddings', `${signed} in similar numbers, and have similar ranges.`];
  }
  return [
    'measurements',
    `The ${columns} look neither like counts, which are mostly zero or small, nor like an embedding.`,
  ];
}
