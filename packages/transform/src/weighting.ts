// What all weightings share: statistics of the columns, gathered block by block, and a rule that then
// weights any rows. Rows are documents and columns are terms.

import type { DenseMatrix, FittedTransform, Matrix, MatrixLike, RowBlocks, SparseMatrix } from '@mx/core';
import {
  checkFinite,
  checkFittedColumns,
  checkNoNegatives,
  type RowMajor,
  storedValues,
  wrapDense,
} from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import {
  asSource,
  asStored,
  type Compressed,
  checkSource,
  compress,
  isRowBlocks,
  type Source,
  wrapCsr,
} from '@mx/sparse/engine';

/** Weights rows that have passed the checks. A dense result is for rules that change zeros too. */
export type Rule = (rows: Compressed, wasDense: boolean) => Compressed | RowMajor;

export interface Weighting<Options> {
  readonly name: string;
  /** Whether the entries must be counts, that is, not negative. */
  readonly needsCounts: boolean;
  /** Checks the options and learns from the data. */
  fit(data: Source, options: Options): Rule;
}

/** Sparse input gives a `CsrMatrix`, other input a `DenseMatrix`, and blocks give blocks. */
export interface WeightingFunction<Options> {
  (a: RowBlocks, options?: Options): RowBlocks;
  (a: SparseMatrix, options?: Options): CsrMatrix;
  (a: DenseMatrix | Exclude<MatrixLike, Matrix>, options?: Options): DenseMatrix;
  (a: MatrixLike, options?: Options): CsrMatrix | DenseMatrix;
}

/** Σ term(value) over the stored entries of each column. */
export function columnTotals(data: Source, term: (value: number, j: number) => number): Float64Array {
  const totals = new Float64Array(data.cols);
  forEachStored(data, (value, j) => {
    totals[j] += term(value, j);
  });
  return totals;
}

/** The non-zero entries in each column. */
export function columnCounts(data: Source): Float64Array {
  if (!data.whole || 'data' in data.whole) return columnTotals(data, () => 1);
  const { colIndices, values } = data.whole;
  const counts = new Float64Array(data.cols);
  for (let p = 0; p < values.length; p++) if (values[p] !== 0) counts[colIndices[p]]++;
  return counts;
}

/** Visits the non-zero entries. */
export function forEachStored(data: Source, visit: (value: number, j: number) => void): void {
  for (const [block] of data.blocks()) {
    const values = storedValues(block);
    const indices = 'colIndices' in block ? block.colIndices : undefined;
    for (let p = 0; p < values.length; p++)
      if (values[p] !== 0) visit(values[p], indices ? indices[p] : p % data.cols);
  }
}

/** New values for the non-zero entries, each from its value, its column and its row's sum. */
export function weighEntries(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  weigh: (value: number, j: number, rowSum: number) => number,
): Compressed {
  const weighted = new Float64Array(values.length);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) sum += values[p];
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      if (values[p] !== 0) weighted[p] = weigh(values[p], colIndices[p], sum);
  }
  return { rows, cols, rowPointers, colIndices, values: weighted };
}

function applyRule(
  where: string,
  rule: Rule,
  block: RowMajor | Compressed,
  first: number,
): CsrMatrix | DenseMatrix {
  const weighted = rule(compress(block), 'data' in block);
  checkFinite(`${where} overflows`, weighted, first);
  if ('data' in weighted) return wrapDense(weighted);
  return 'data' in block ? wrapCsr(weighted).toDense() : wrapCsr(weighted);
}

export function fitWeighting<Options>(
  { name, needsCounts, fit }: Weighting<Options>,
  a: MatrixLike | RowBlocks,
  options: Options,
): FittedTransform {
  const data = asSource(name, a);
  checkSource(name, data, needsCounts);
  const { cols } = data;
  const rule = fit(data, options);

  function weighBlock(block: RowMajor | Compressed, first: number): Matrix {
    checkFittedColumns(name, cols, block);
    checkFinite(name, block, first);
    if (needsCounts) checkNoNegatives(name, block, first);
    return applyRule(name, rule, block, first);
  }

  function transform(rows: MatrixLike): Matrix;
  function transform(rows: RowBlocks): RowBlocks;
  function transform(rows: MatrixLike | RowBlocks): Matrix | RowBlocks {
    if (!isRowBlocks(rows)) return weighBlock(asStored(name, rows), 0);
    const source = asSource(name, rows);
    return {
      rows: rows.rows,
      cols,
      *blocks() {
        for (const [block, first] of source.blocks()) yield weighBlock(block, first);
      },
    };
  }
  return { transform };
}

/** The function that fits a weighting to a matrix and applies it to the same. */
export function asFunction<Options extends object>(
  weighting: Weighting<Options>,
): WeightingFunction<Options> {
  const { name, needsCounts, fit } = weighting;
  return ((a: MatrixLike | RowBlocks, options = {} as Options) => {
    if (isRowBlocks(a)) return fitWeighting(weighting, a, options).transform(a);
    const data = asSource(name, a);
    checkSource(name, data, needsCounts);
    return applyRule(name, fit(data, options), data.whole as RowMajor | Compressed, 0);
  }) as WeightingFunction<Options>;
}
