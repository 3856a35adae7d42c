// One row a line with no header: S-Space's dense text, MATLAB's -ascii, and JAMA's print. They read alike.

import { Scanner } from '../text/scanner.js';
import { formatNumber } from '../text/writing.js';
import type { Codec, Reading } from './codec.js';
import { requireEntries, rowLines } from './plain-text.js';

const PERCENT = 37;
const HASH = 35;

function* readRows(
  { input, description, batch }: Reading,
  separators: string,
  oneBlock: boolean,
): Generator<void> {
  const scanner = new Scanner(input, separators);
  const inComment = (): boolean => scanner.peek() === PERCENT || scanner.peek() === HASH;
  description.dense = true;
  for (let lastLine = 0; scanner.findToken(); scanner.skipLine()) {
    if (inComment()) continue;
    if (oneBlock && lastLine > 0 && scanner.line > lastLine + 1) {
      description.warnings.push(`another matrix starts at line ${scanner.line}; only the first was read`);
      return;
    }
    lastLine = scanner.line;
    const i = description.rows++;
    let j = 0;
    for (; scanner.hasToken() && !inComment(); j++) {
      const value = scanner.number('a value');
      if (i === 0) description.cols++;
      if (j < description.cols && batch.push(i, j, value)) yield;
    }
    if (j !== description.cols)
      throw scanner.error(`the row has ${j} values, but the first has ${description.cols}`);
  }
}

/** The shortest exact digits, without an exponent. */
function plainDecimal(value: number): string {
  const match = /^(-?)(\d)\.?(\d*)e(.*)$/.exec(formatNumber(value));
  if (!match) return formatNumber(value);
  const [, sign, first, rest, exponent] = match;
  return Number(exponent) < 0
    ? `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`
    : sign + (first + rest).padEnd(Number(exponent) + 1, '0');
}

export const denseText: Codec = {
  extensions: [],
  guessable: true,
  read: (reading) => readRows(reading, '', false),
  write({ source }) {
    requireEntries('dense-text', source);
    return rowLines(source);
  },
};

export const matlabAscii: Codec = {
  extensions: ['.asc'],
  read: (reading) => readRows(reading, ',;', false),
  write({ source }) {
    requireEntries('matlab-ascii', source);
    const spell = (value: number): string =>
      (Object.is(value, -0) ? '-' : '') + value.toExponential(16).replace('Infinity', 'Inf');
    return rowLines(source, (value) => spell(value).padStart(25), '');
  },
};

export const jama: Codec = {
  extensions: ['.jama'],
  read: (reading) => readRows(reading, '', true),
  *write({ source }) {
    requireEntries('jama', source);
    yield '\n';
    yield* rowLines(source, (value) => ` ${plainDecimal(value)}`.padStart(24), '');
    yield '\n';
  },
};
