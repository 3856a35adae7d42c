/** Some rows of the data, from the highest key to the lowest, and of equal keys from the lowest index. */
export interface RankedRows {
  /** The most rows to keep. */
  readonly limit: number;
  readonly rows: readonly { readonly row: number; readonly key: number; readonly note: number }[];
}

function best({ limit, rows }: RankedRows): RankedRows {
  return { limit, rows: rows.toSorted((x, y) => y.key - x.key || x.row - y.row).slice(0, limit) };
}

/** The rows of a block with the highest positive keys. `first` is the block's first row, and each row takes its note along. */
export function rankRows(
  keys: Float64Array,
  notes: ArrayLike<number>,
  first: number,
  limit: number,
): RankedRows {
  const least = keys.length > limit ? keys.toSorted()[keys.length - limit] : 0;
  const rows: RankedRows['rows'][number][] = [];
  for (let i = 0; i < keys.length; i++)
    if (keys[i] >= least && keys[i] > 0) rows.push({ row: first + i, key: keys[i], note: notes[i] });
  return best({ limit, rows });
}

export function mergeRanked(sum: RankedRows, next: RankedRows): RankedRows {
  return best({ limit: sum.limit, rows: sum.rows.concat(next.rows) });
}
