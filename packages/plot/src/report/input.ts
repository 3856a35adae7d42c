// What a report is made from, and the checks on it.

import type { Matrix, MatrixLike } from '@mx/core';
import { checkInteger } from '@mx/core/engine';
import { checkLength } from '../check-length.js';
import { NOISE } from '../palette.js';
import type { Tree } from '../tree-layout.js';

/** A clustering and what is known about it. The result of `analyze` in `@mx/pipeline` is one. */
export interface ReportData {
  /** Each row's cluster, counted from 0. Noise and skipped rows have −1. */
  readonly labels: ArrayLike<number>;
  /** One for each cluster, in order. */
  readonly descriptions: readonly {
    /** A few words that name the cluster. */
    readonly summary: string;
    /** The terms or features that set the cluster apart, the most distinctive first. */
    readonly features?: readonly {
      readonly label: string;
      readonly mean: number;
      readonly overallMean: number;
    }[];
    /** The indices of the rows that serve as examples. */
    readonly typicalRows?: readonly number[];
  }[];
  /** The choices that led to the clusters. If the one named `kind` is `counts`, features are shown as terms. */
  readonly steps?: readonly {
    readonly name: string;
    readonly choice: string | number;
    readonly reason: string;
    /** Whether the user made the choice. */
    readonly given?: boolean;
  }[];
  /** The indices of the rows that could not be used. */
  readonly skipped?: ArrayLike<number>;
  /** Each row's place on the map, in two columns. Without it the page has no map. */
  readonly layout?: MatrixLike;
  /** The merges of a tree whose leaves are the clusters. */
  readonly tree?: Tree['merges'];
  readonly topics?: readonly {
    readonly terms: readonly { readonly label: string; readonly weight: number }[];
  }[];
  /** The names of the columns of the option `matrix`. */
  readonly colLabels?: readonly string[];
}

export interface ReportOptions {
  /** Default `Clusters`. */
  readonly title?: string;
  /** The command that repeats the analysis. It is shown as it is. */
  readonly command?: string;
  /** Sentences on how the input was read, such as which columns were left out. */
  readonly notes?: readonly string[];
  /** A name for each row. By default the rows are numbered from 0. */
  readonly rowLabels?: readonly string[];
  /** A text for each row, to show and to search. Beyond 12 million characters in all, the longest are shortened. */
  readonly texts?: readonly string[];
  /**
   * The input, which describes the rows if they have no texts. A row of up to 20 columns shows its values, and a
   * wider sparse row shows the names of its largest entries. Other rows show only their names.
   */
  readonly matrix?: Matrix;
}

export const WHERE = 'reportHtml';

function checkTree(tree: Tree['merges'], clusters: number): void {
  checkLength(WHERE, 'tree', tree, clusters - 1);
  const merged = new Set<number>();
  tree.forEach(({ left, right, height }, s) => {
    for (const child of [left, right])
      checkInteger(WHERE, `a child of tree[${s}]`, child, 0, clusters + s - 1);
    if (merged.add(left).add(right).size !== 2 * (s + 1))
      throw new RangeError(`${WHERE}: tree[${s}] merges a node for the second time`);
    if (!Number.isFinite(height)) throw new RangeError(`${WHERE}: the height of tree[${s}] is not finite`);
  });
}

export function checkInput(data: ReportData, { rowLabels, texts, matrix }: ReportOptions): void {
  if (data?.labels?.length === undefined || !Array.isArray(data.descriptions))
    throw new TypeError(`${WHERE}: the data must have labels and descriptions, as the result of analyze has`);
  const { labels, descriptions, skipped = [], tree, colLabels }: ReportData = data;
  const rows = labels.length;
  for (let i = 0; i < rows; i++) checkInteger(WHERE, 'each label', labels[i], NOISE, descriptions.length - 1);
  for (const i of Array.from(skipped)) checkInteger(WHERE, 'each skipped row', i, 0, rows - 1);
  for (const i of descriptions.flatMap(({ typicalRows = [] }) => typicalRows))
    checkInteger(WHERE, 'each typical row', i, 0, rows - 1);
  checkLength(WHERE, 'rowLabels', rowLabels, rows);
  checkLength(WHERE, 'texts', texts, rows);
  if (matrix) {
    checkLength(WHERE, 'matrix', { length: matrix.rows }, rows);
    if (!texts) checkLength(WHERE, 'colLabels', colLabels, matrix.cols);
  }
  if (tree) checkTree(tree, descriptions.length);
}
