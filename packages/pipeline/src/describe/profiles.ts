/** What one pass over the rows has learned about each cluster. */
export interface Profiles {
  /** How strongly a column sets a cluster apart. A column that does not has no positive score. */
  score(cluster: number, column: number): number;
  means(cluster: number, column: number): readonly [within: number, overall: number];
  /** How typical a row is of its cluster. Higher is more typical. The row is given as `forEachRow` gives it. */
  typicality(cluster: number, values: Float64Array | Float32Array, columns?: Int32Array): number;
}

/** The sums over all clusters of a table that has `cols` values for each cluster. */
export function columnTotals(table: Float64Array, cols: number): Float64Array {
  const totals = new Float64Array(cols);
  for (let start = 0; start < table.length; start += cols)
    for (let j = 0; j < cols; j++) totals[j] += table[start + j];
  return totals;
}
