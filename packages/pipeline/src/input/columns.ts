// The names of columns, and the matching of new columns to fitted ones by name.

import type { Block, DataShape, Method, Step } from '@mx/compute';
import { denseBlock, sparseBlock, withRows } from '@mx/compute/engine';
import { newFloats, type Shaped, shapeError, show } from '@mx/core/engine';
import { CooMatrix } from '@mx/sparse';
import { matrixOf } from './rows.js';

export function isStringList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && Array.from(value).every((item) => typeof item === 'string');
}

export function checkColLabels(where: string, labels: readonly string[] | undefined, a: Shaped): void {
  if (labels === undefined) return;
  if (!isStringList(labels)) throw new RangeError(`${where}: colLabels must be an array of strings`);
  if (labels.length !== a.cols)
    throw shapeError(`${where}: ${a.cols} columns, but ${labels.length} colLabels`, a);
}

export function columnLabel(labels: readonly string[] | undefined, column: number): string {
  return labels?.[column] || `column ${column + 1}`;
}

/** For each given column, the fitted column of the same name, or −1. Columns that share a name match in order. */
function targetsOf(given: readonly string[], fitted: readonly string[]): Int32Array {
  const places = new Map<string, number[]>();
  for (const [j, label] of fitted.entries()) if (!places.get(label)?.push(j)) places.set(label, [j]);
  return Int32Array.from(given, (label) => places.get(label)?.shift() ?? -1);
}

function moveColumns(where: string, block: Block, targets: Int32Array, cols: number): Block {
  const { rows } = block;
  if (block.kind === 'dense' && cols <= block.cols) {
    const data = newFloats(where, rows * cols);
    for (let i = 0, p = 0; i < rows; i++)
      for (let j = 0; j < block.cols; j++, p++)
        if (targets[j] >= 0) data[i * cols + targets[j]] = block.data[p];
    return denseBlock(rows, cols, data);
  }
  const moved = new CooMatrix(rows, cols);
  matrixOf(block).forEachNonZero((i, j, value) => {
    if (targets[j] >= 0) moved.push(i, targets[j], value);
  });
  return sparseBlock(moved.toCsr());
}

export const moveColumnsStep: Step<{ where: string; targets: Int32Array; cols: number }, Block> = {
  name: 'analysis.moveColumns',
  run: ({ block }, { where, targets, cols }) => moveColumns(where, block, targets, cols),
};

/**
 * While `use` runs, the data has the given columns in the fitted order, and none of the others.
 *
 * @param mayLack - Whether a fitted column may be absent, in which case it holds zeros.
 */
export function withMatchedColumns<Result>(
  where: string,
  a: DataShape,
  given: readonly string[],
  fitted: readonly string[],
  mayLack: (column: number) => boolean,
  use: (shape: DataShape) => Method<Result>,
): Method<Result> {
  const targets = targetsOf(given, fitted);
  if (given.length === fitted.length && targets.every((target, j) => target === j)) return use(a);
  const found = new Set(targets);
  const absent = fitted.filter((_, j) => !found.has(j));
  const lacking =
    absent.length === fitted.length ? absent : fitted.filter((_, j) => !found.has(j) && !mayLack(j));
  if (lacking.length > 0) {
    const more = lacking.length > 5 ? ` and ${lacking.length - 5} more` : '';
    const names = lacking.slice(0, 5).map(show).join(', ');
    throw shapeError(`${where}: the model needs columns that the rows do not have: ${names}${more}`, a);
  }
  const cols = fitted.length;
  return withRows(moveColumnsStep, { where, targets, cols }, () =>
    use({ rows: a.rows, cols, resident: a.resident }),
  );
}
