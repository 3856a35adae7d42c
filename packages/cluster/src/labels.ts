import type { IterationReport } from '@mx/core';
import { type Shaped, shapeError } from '@mx/core/engine';

/** Each row's cluster or class, by number or by name. */
export type Labels = ArrayLike<number | string>;

/** What a search found, before the clusters are renumbered. */
export interface Found extends IterationReport {
  readonly labels: Int32Array;
}

export function checkHasRows(where: string, a: Shaped): void {
  if (a.rows === 0) throw shapeError(`${where}: there are no rows to cluster`, a);
}

/** A user's labels, counted from 0, after checking that there is one for each row. */
export function labelsFor(where: string, rows: number, given: Labels): Int32Array {
  if (given?.length !== rows) throw shapeError(`${where}: ${rows} rows, but ${given?.length} labels`);
  return relabel(given).labels;
}

/** Renumbers labels from 0 in order of first appearance. `order[new]` is the old label. */
export function relabel<Label>(old: ArrayLike<Label>): { labels: Int32Array; order: Label[] } {
  const renamed = new Map<Label, number>();
  const labels = new Int32Array(old.length);
  for (let i = 0; i < old.length; i++) {
    const label = renamed.get(old[i]) ?? renamed.size;
    renamed.set(old[i], label);
    labels[i] = label;
  }
  return { labels, order: [...renamed.keys()] };
}

/** How many rows have each label, for labels that count from 0. */
export function sizesOf(labels: Int32Array): Int32Array {
  const sizes = new Int32Array(labels.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const label of labels) sizes[label]++;
  return sizes;
}
