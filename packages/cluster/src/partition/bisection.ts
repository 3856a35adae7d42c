import type { Compressed } from '@mx/compute/engine';
import type { Found } from '../labels.js';
import { overlapsWithTotal, Subsets } from '../subset.js';
import { type ClusterSummary, meritOf } from './criteria.js';
import { bestTrial, type SearchSettings } from './trials.js';

interface Group {
  readonly rows: Int32Array;
  readonly summary: ClusterSummary;
  /** Its trial split, once made. */
  halves?: [Group, Group];
}

const sum = (values: Float64Array): number => values.reduce((x, y) => x + y, 0);

/**
 * Splits one cluster in two until there are k. A split is searched within its cluster alone, so there t refers
 * to that cluster's rows; the choice between splits is by the criterion of the whole data.
 */
export function bisect(a: Compressed, k: number, split: 'best' | 'largest', settings: SearchSettings): Found {
  const subsets = new Subsets(a);
  const overlaps = overlapsWithTotal(a);
  const groupOf = (rows: Int32Array): Group => ({
    rows,
    summary: [
      rows.length,
      sum(overlapsWithTotal(subsets.of(rows))),
      sum(Float64Array.from(rows, (i) => overlaps[i])),
    ],
  });
  let iterations = 0;
  let converged = true;
  const halvesOf = (group: Group): [Group, Group] => {
    if (group.halves) return group.halves;
    const found = bestTrial(subsets.of(group.rows), 2, settings);
    iterations += found.iterations;
    converged &&= found.converged;
    const half = (side: number): Group => groupOf(group.rows.filter((_, r) => found.labels[r] === side));
    group.halves = [half(0), half(1)];
    return group.halves;
  };
  const after = (groups: Group[], chosen: Group): Group[] =>
    groups.flatMap((group) => (group === chosen ? halvesOf(group) : [group]));
  const meritOfGroups = (groups: Group[]): number =>
    meritOf(
      settings.criterion,
      groups.map(({ summary }) => summary),
    );

  let groups = [groupOf(new Int32Array(a.rows).map((_, i) => i))];
  while (groups.length < k) {
    const candidates = groups.filter(({ rows }) => rows.length > 1);
    const gains = candidates.map((group) =>
      split === 'largest' ? group.rows.length : meritOfGroups(after(groups, group)),
    );
    groups = after(groups, candidates[gains.reduce((best, gain, c) => (gain > gains[best] ? c : best), 0)]);
    settings.onProgress?.({
      iteration: iterations,
      objective: -meritOfGroups(groups),
      done: groups.length / k,
    });
  }
  const labels = new Int32Array(a.rows);
  for (const [c, { rows }] of groups.entries()) for (const i of rows) labels[i] = c;
  return { labels, iterations, converged };
}
