// The last link of the chain, which gives each row its cluster.

import type { KmeansModel } from '@mx/cluster';
import { withKmeans, withPredictedLabels } from '@mx/cluster/engine';
import {
  askStep,
  type Method,
  type NeighborIndex,
  neighborIndex,
  queryNeighbors,
  type Step,
  withState,
} from '@mx/compute';
import { type HeldRows, isSparse } from '@mx/compute/engine';
import type { Matrix } from '@mx/core';
import { columnOf, LABELS, spreadStep } from '../input/row-states.js';
import { divideBySample } from '../input/sample.js';
import type { Found } from '../methods/methods.js';
import type { Sample } from '../methods/sample.js';
import type { Settings } from '../methods/settings.js';
import { type Forms, withForm } from './chain.js';

/** A row joins the nearest centroid. */
interface ByCentroids {
  readonly among: 'weighted' | 'points';
  readonly model: KmeansModel;
}

/** A row joins the cluster for which its nearest fitted points vote. */
interface ByNeighbors {
  readonly among: 'neighbors';
  readonly index: NeighborIndex;
  readonly labels: Int32Array;
}

export type Placing = ByCentroids | ByNeighbors;

const VOTERS = 5;
const MANY_POINTS = 5000;
/** The centroids of the sample are improved on all rows in at most this many passes. */
const PASSES = 20;

/** Each vote is weighted by the inverse square of its distance, so a fitted row keeps its own label. */
function vote(
  { index, labels }: Omit<ByNeighbors, 'among'>,
  points: Matrix,
  options: Partial<Settings>,
): Int32Array {
  const { rows, k, indices, distances } = queryNeighbors(index, points, VOTERS, options);
  return new Int32Array(rows).map((_, i) => {
    const [start, end] = [i * k, (i + 1) * k];
    let [winner, most] = [labels[indices[start]], 0];
    if (distances[start] === 0) return winner;
    for (let p = start; p < end; p++) {
      let votes = 0;
      for (let q = start; q < end; q++)
        if (labels[indices[q]] === labels[indices[p]]) votes += (distances[start] / distances[q]) ** 2;
      if (votes > most) [winner, most] = [labels[indices[p]], votes];
    }
    return winner;
  });
}

const VOTES: HeldRows = { name: 'analysis.votes', cols: 1, integers: true };

interface Voting extends Omit<ByNeighbors, 'among'> {
  /** The rising indices of the rows that the index holds. They keep their labels. */
  readonly sampled: Int32Array;
  readonly options: Partial<Settings>;
}

/** The result is the labels that occur, in order of first appearance. */
export const voteStep: Step<Voting, number[]> = {
  name: 'analysis.vote',
  run(part, voting): number[] {
    const labels = part.integers(VOTES.name);
    const { sampled, place, others, otherRows } = divideBySample(part, voting.sampled);
    for (const [r, i] of sampled.entries()) labels[i] = voting.labels[place + r];
    if (others.length > 0)
      for (const [r, label] of vote(voting, otherRows, voting.options).entries()) labels[others[r]] = label;
    return [...new Set(labels)];
  },
  add: (sum, next) => [...new Set([...sum, ...next])],
};

/** Gives each row that has a cluster c the label `names[c]`. */
export const renameStep: Step<Int32Array, void> = {
  name: 'analysis.rename',
  stateOnly: true,
  run({ integers }, names): void {
    const labels = integers(LABELS.name);
    for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) labels[i] = names[labels[i]];
  },
};

function keep(labels: HeldRows): Method<void> {
  return askStep(spreadStep, { from: labels, to: LABELS });
}

/** Labels the rows by their votes, and returns the labels that occur, in order of first appearance. */
function placeByVotes(where: string, forms: Forms, voting: Voting): Method<number[]> {
  return withForm(forms, 'points', () =>
    withState(where, [columnOf(VOTES)], function* (): Method<number[]> {
      const order = yield* askStep(voteStep, voting);
      yield* keep(VOTES);
      return order;
    }),
  );
}

/** Leaves each row's cluster in the state {@link LABELS}. */
export function* place(where: string, placing: Placing, forms: Forms): Method<void> {
  if (placing.among === 'neighbors')
    yield* placeByVotes(where, forms, { ...placing, sampled: new Int32Array(0), options: {} });
  else
    yield* withForm(forms, placing.among, (shape) => withPredictedLabels(where, shape, placing.model, keep));
}

export interface FittedPlacing {
  readonly placing: Placing;
  readonly clusters: number;
}

/**
 * Carries what was found in the sample over to all rows, and leaves their clusters in the state {@link LABELS}. The
 * labels count from 0 in order of first appearance.
 *
 * @param sampled - The rising indices of the sampled rows.
 * @param inProcess - Whether the steps run on this thread, so that they can be given the listeners of `settings`.
 */
export function* fitPlacing(
  found: Found,
  sample: Sample,
  sampled: Int32Array,
  forms: Forms,
  settings: Settings,
  inProcess: boolean,
): Method<FittedPlacing> {
  if ('centroids' in found) {
    const { centroids: init, among } = found;
    const spherical = among === 'weighted' || sample.rows.directional;
    const options = { ...settings, init, spherical, maxIterations: PASSES };
    return yield* withForm(forms, among, (shape) =>
      withKmeans(shape, init.rows, options, function* ({ model, labels, clusters }): Method<FittedPlacing> {
        yield* keep(labels);
        return { placing: { among, model }, clusters };
      }),
    );
  }
  // A large dense index is searched along the neighbour graph, which is there already.
  const approximate = sampled.length >= MANY_POINTS && !isSparse(sample.rows.points) ? true : undefined;
  const index = neighborIndex(sample.rows.points, { ...settings, approximate, neighbors: sample.neighbors });
  const options = inProcess ? settings : { seed: settings.seed, precision: settings.precision };
  const occurring = yield* placeByVotes('analyze', forms, { index, labels: found.labels, sampled, options });
  const order = occurring.filter((label) => label >= 0);
  const names = new Int32Array(order.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const [name, label] of order.entries()) names[label] = name;
  yield* askStep(renameStep, names);
  const labels = found.labels.map((label) => (label < 0 ? label : names[label]));
  return { placing: { among: 'neighbors', index, labels }, clusters: order.length };
}
