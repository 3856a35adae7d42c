// Selecting and stacking compressed rows.

import type { Selection } from '@mx/core';
import { isList, selectedIndices, shapeError, showShape } from '@mx/core/engine';
import { type Compressed, transposeCompressed } from '../formats/compressed.js';
import { RowBuilder } from '../formats/row-builder.js';

function copyRow(builder: RowBuilder, a: Compressed, i: number, shift = 0): void {
  for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++)
    builder.push(a.colIndices[p] + shift, a.values[p]);
}

export function selectRows(a: Compressed, rows: ArrayLike<number>): Compressed {
  let count = 0;
  for (let r = 0; r < rows.length; r++) count += a.rowPointers[rows[r] + 1] - a.rowPointers[rows[r]];
  const builder = new RowBuilder('submatrix', rows.length, a.cols, count);
  for (let r = 0; r < rows.length; r++) {
    copyRow(builder, a, rows[r]);
    builder.endRow();
  }
  return builder.finish();
}

export function selectPart(a: Compressed, rows: Selection, cols: Selection): Compressed {
  const chosen = selectRows(a, selectedIndices('submatrix', 'row', rows, a.rows));
  if (
    typeof cols === 'object' &&
    cols !== null &&
    !isList(cols) &&
    cols.start === undefined &&
    cols.end === undefined
  )
    return chosen;
  return transposeCompressed(
    selectRows(transposeCompressed(chosen), selectedIndices('submatrix', 'column', cols, a.cols)),
  );
}

/** The parts one below another, or side by side. */
export function stack(where: string, parts: readonly Compressed[], below: boolean): Compressed {
  const [first] = parts;
  for (const part of parts) {
    if (below ? part.cols === first.cols : part.rows === first.rows) continue;
    throw shapeError(
      `${where}: ${showShape(first)} and ${showShape(part)} differ in their number of ${below ? 'columns' : 'rows'}`,
      first,
      part,
    );
  }
  const total = (size: (part: Compressed) => number): number =>
    parts.reduce((sum, part) => sum + size(part), 0);
  const builder = new RowBuilder(
    where,
    below ? total((part) => part.rows) : first.rows,
    below ? first.cols : total((part) => part.cols),
    total((part) => part.values.length),
  );
  for (const band of below ? parts.map((part) => [part]) : [parts]) {
    for (let i = 0; i < band[0].rows; i++) {
      let shift = 0;
      for (const part of band) {
        copyRow(builder, part, i, shift);
        shift += part.cols;
      }
      builder.endRow();
    }
  }
  return builder.finish();
}
