// The map of the rows.

import { askStep, type Method, type Step, withState } from '@mx/compute';
import type { HeldRows } from '@mx/compute/engine';
import { applyUmap, type UmapModel, umap } from '@mx/umap';
import { columnOf } from '../input/row-states.js';
import { matrixOf } from '../input/rows.js';
import { divideBySample } from '../input/sample.js';
import type { Sample } from '../methods/sample.js';
import type { Settings } from '../methods/settings.js';
import { type Forms, withForm } from '../model/chain.js';
import type { Placing } from '../model/placing.js';

const LAYOUT: HeldRows = { name: 'analysis.layout', cols: 2 };

export const flatLayoutStep: Step<undefined, void> = {
  name: 'analysis.flatLayout',
  run({ block, floats }): void {
    floats(LAYOUT.name).data.set(matrixOf(block).toDense().resize(block.rows, 2).data);
  },
};

/** Writes each row's position to the state `to`. The sampled rows keep those that the model has for them. */
export const umapStep: Step<{ model: UmapModel; sampled: Int32Array; to: HeldRows }, void> = {
  name: 'analysis.umap',
  run(part, { model, sampled: sample, to }): void {
    const { cols, data } = part.floats(to.name);
    const put = (rows: Int32Array, positions: Float64Array, from: number): void => {
      for (const [r, i] of rows.entries())
        data.set(positions.subarray((from + r) * cols, (from + r + 1) * cols), i * cols);
    };
    const { sampled, place, others, otherRows } = divideBySample(part, sample);
    put(sampled, model.embedding.data, place);
    if (others.length > 0) put(others, applyUmap(model, otherRows).data, 0);
  },
};

/**
 * Leaves the map with the blocks while `use` runs. Points with one or two coordinates are their own map. Otherwise the
 * sample is laid out by UMAP, on the neighbours that its clustering used, and the other rows are placed among it.
 */
export function withLayout<Result>(
  placing: Placing,
  sample: Sample,
  sampled: Int32Array,
  forms: Forms,
  settings: Settings,
  use: (layout: HeldRows) => Method<Result>,
): Method<Result> {
  return withState('analyze', [columnOf(LAYOUT)], function* (): Method<Result> {
    if (sample.rows.points.cols <= 2)
      yield* withForm(forms, 'points', () => askStep(flatLayoutStep, undefined));
    else if (sampled.length > 1) {
      const form = placing.among === 'weighted' ? 'weighted' : 'points';
      const neighbors = form === 'weighted' ? sample.directionNeighbors : sample.neighbors;
      const { model } = umap(sample.rows[form], 2, { ...settings, neighbors });
      yield* withForm(forms, form, () => askStep(umapStep, { model, sampled, to: LAYOUT }));
    }
    return yield* use(LAYOUT);
  });
}
