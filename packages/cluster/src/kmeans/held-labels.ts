// The labels that k-means leaves with the blocks, and the steps that put them in order.

import type { StateColumn, Step } from '@mx/compute';
import { addArrays, type HeldRows } from '@mx/compute/engine';

export const LABELS: HeldRows = { name: 'kmeans.labels', cols: 1, integers: true };
export const LABELS_COLUMN: StateColumn = { name: LABELS.name, width: 1, integers: true };

export interface Census {
  /** The labels that occur, in order of first appearance. */
  readonly order: readonly number[];
  /** The number of rows that have each label. */
  readonly sizes: Int32Array;
}

/** Keeps the labels of the state `from`, which are below `count`, and counts them. */
export const keepLabelsStep: Step<{ from: string; count: number }, Census, unknown> = {
  name: 'kmeans.keepLabels',
  stateOnly: true,
  run({ integers }, { from, count }): Census {
    const labels = integers(from);
    integers(LABELS.name).set(labels);
    const order: number[] = [];
    const sizes = new Int32Array(count);
    for (let i = 0; i < labels.length; i++) if (sizes[labels[i]]++ === 0) order.push(labels[i]);
    return { order, sizes };
  },
  add: (sum, next) => ({
    order: [...new Set([...sum.order, ...next.order])],
    sizes: addArrays(sum.sizes, next.sizes),
  }),
};

/** Gives each row the label `names[c]`, where c is its label in the state `from`. */
export const renameLabelsStep: Step<{ from: string; names: Int32Array }, void, unknown> = {
  name: 'kmeans.renameLabels',
  stateOnly: true,
  run({ integers }, { from, names }): void {
    const [old, labels] = [integers(from), integers(LABELS.name)];
    for (let i = 0; i < labels.length; i++) labels[i] = names[old[i]];
  },
};
