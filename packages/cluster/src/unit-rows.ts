import { type Compressed, unitRows } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkFiniteSparse, checkNoNegativesSparse } from '@mx/core/engine';
import { asCompressed, filterEntries } from '@mx/sparse/engine';
import { checkHasRows } from './labels.js';

/** The checked rows at unit length. No zeros are stored, so a zero row is an empty one. */
export function loadUnitRows(where: string, a: MatrixLike, nonNegative: boolean): Compressed {
  const rows = asCompressed(where, a);
  checkHasRows(where, rows);
  checkFiniteSparse(where, rows);
  if (nonNegative) checkNoNegativesSparse(where, rows);
  const unit = unitRows(rows);
  return unit.values.includes(0) ? filterEntries(unit, (value) => value !== 0) : unit;
}
