// The application of a model to rows, as a method for any driver.

import { applyHdbscan } from '@mx/cluster';
import { withPredictedLabels } from '@mx/cluster/engine';
import { askStep, type DataShape, type Method, type Step, withState } from '@mx/compute';
import { type HeldRows, withOriginalRows } from '@mx/compute/engine';
import type { Model } from '@mx/core';
import { DenseMatrix } from '@mx/core';
import { checkFittedColumns, checkModelKind } from '@mx/core/engine';
import { withProjectedRows } from '@mx/decomp/engine';
import { withFittedRows } from '@mx/nmf/engine';
import { applyUmap, type UmapModel } from '@mx/umap';
import { umapStep } from '../describe/layout.js';
import { withCleanRows } from '../input/cleaning.js';
import { checkColLabels, withMatchedColumns } from '../input/columns.js';
import { columnOf, LABELS, withAllCoordinates } from '../input/row-states.js';
import { matrixOf } from '../input/rows.js';
import { withFactors, withWeighing } from './chain.js';
import { checkedChain, type FittedChain } from './model.js';
import { place } from './placing.js';

const WHERE = 'applyModel';

export interface ApplyOptions {
  /** The names of the new rows' columns. If the model has names too, columns are matched by name. */
  readonly colLabels?: readonly string[];
}

/** What a model makes of rows, left with the blocks. Which parts are present depends on the kind of model. */
export interface HeldPlacement {
  readonly labels?: HeldRows;
  /** The number of rows that could not be used. */
  readonly skippedRows?: number;
  readonly factors?: HeldRows;
}

type Use<Result> = (placement: HeldPlacement) => Method<Result>;
type Applier = <Result>(shape: DataShape, model: Model, use: Use<Result>) => Method<Result>;

export const hdbscanStep: Step<Model, void> = {
  name: 'analysis.hdbscan',
  run({ block, integers }, model): void {
    integers(LABELS.name).set(applyHdbscan(model, matrixOf(block)));
  },
};

const byProjection: Applier = (shape, model, use) =>
  withProjectedRows(WHERE, shape, model, (factors) => use({ factors }));

/** The models of single methods that give labels or coordinates. */
const SINGLE_METHODS: Readonly<Record<string, Applier>> = {
  truncatedSvd: byProjection,
  lpp: byProjection,
  nmf: (shape, model, use) => withFittedRows(WHERE, shape, model, (factors) => use({ factors })),
  umap(shape, model, use) {
    // Placing no rows checks the model, and tells its number of dimensions.
    const factors = {
      name: 'analysis.positions',
      cols: applyUmap(model, DenseMatrix.zeros(0, shape.cols)).cols,
    };
    return withState(WHERE, [columnOf(factors)], function* () {
      yield* askStep(umapStep, { model: model as UmapModel, sampled: new Int32Array(0), to: factors });
      return yield* use({ factors });
    });
  },
  kmeans: (shape, model, use) => withPredictedLabels(WHERE, shape, model, (labels) => use({ labels })),
  hdbscan: (_, model, use) =>
    withState(WHERE, [columnOf(LABELS)], function* () {
      yield* askStep(hdbscanStep, model);
      return yield* use({ labels: LABELS });
    }),
};

/** The kinds of model that {@link withPlacement} takes. */
export const placingKinds: readonly string[] = ['pipeline', .../* @__PURE__ */ Object.keys(SINGLE_METHODS)];

function byChain<Result>(all: DataShape, chain: FittedChain, use: Use<Result>): Method<Result> {
  checkFittedColumns(WHERE, chain.cols, all);
  return withCleanRows(WHERE, all, chain.cleaning, ({ used: shape }) =>
    withWeighing(shape, chain.weighing, () =>
      withFactors(WHERE, shape, chain.reduction, function* (usedFactors): Method<Result> {
        yield* place(WHERE, chain.placing, { shape, factors: usedFactors, directional: chain.directional });
        return yield* withOriginalRows(() =>
          withAllCoordinates(WHERE, all, shape, usedFactors, (factors) =>
            use({ labels: LABELS, skippedRows: all.rows - shape.rows, factors }),
          ),
        );
      }),
    ),
  );
}

/** Applies a model that gives labels or coordinates, and leaves them with the blocks while `use` runs. */
export function withPlacement<Result>(
  shape: DataShape,
  model: Model,
  { colLabels }: ApplyOptions,
  use: Use<Result>,
): Method<Result> {
  // Each kind's own function checks the version.
  checkModelKind(WHERE, model, placingKinds, Infinity);
  checkColLabels(WHERE, colLabels, shape);
  if (model.kind !== 'pipeline') return SINGLE_METHODS[model.kind](shape, model, use);
  const chain = checkedChain(WHERE, model);
  if (!(colLabels && chain.colLabels)) return byChain(shape, chain, use);
  const mayLack = (column: number): boolean => chain.counts || chain.cleaning.blank[column] === 1;
  return withMatchedColumns(WHERE, shape, colLabels, chain.colLabels, mayLack, (matched) =>
    byChain(matched, chain, use),
  );
}
