// Selecting and stacking compressed rows.

import { type Compressed, selectRows, stackRows, transposeCompressed } from '@mx/compute/engine';
import type { Selection } from '@mx/core';
import { isList, selectedIndices, shapeError, showShape } from '@mx/core/engine';
import { RowBuilder } from '../formats/row-builder.js';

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
  if (below) return stackRows(where, parts);
  const cols = parts.reduce((sum, part) => sum + part.cols, 0);
  const count = parts.reduce((sum, part) => sum + part.values.length, 0);
  const builder = new RowBuilder(where, first.rows, cols, count);
  for (let i = 0; i < first.rows; i++) {
    let shift = 0;
    for (const { cols: width, rowPointers, colIndices, values } of parts) {
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
        builder.push(colIndices[p] + shift, values[p]);
      shift += width;
    }
    builder.endRow();
  }
  return builder.finish();
}
