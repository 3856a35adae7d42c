import { checkInteger } from '@mx/core/engine';
import { drawX, linearAxis } from './axes.js';
import { checkLength } from './check-length.js';
import { colour, NOISE } from './palette.js';
import { CHARACTER, GREY, INK, type PlotOptions, picture, px, shorten, stroke, TOP, text } from './svg.js';
import { layOutTree, type Tree } from './tree-layout.js';

export interface DendrogramPlotOptions extends PlotOptions {
  readonly rowLabels?: readonly string[];
  /** Each row's cluster, as a cut gives it. Branches within one cluster take its colour, and noise (−1) is dotted. */
  readonly labels?: ArrayLike<number>;
  /** A larger tree shows only its last merges, with a count of the rows in each branch. Default 60. */
  readonly maxLeaves?: number;
}

interface Node {
  readonly size: number;
  readonly firstRow: number;
  /** Undefined if its rows have different labels. */
  readonly cluster?: number;
}

const ROW = 15;
/** A grey that is dark enough for text. */
const NOISE_INK = '#707070';
const [LEFT, RIGHT] = [24, 484];

function describeNodes({ merges }: Tree, labels?: ArrayLike<number>): Node[] {
  const nodes: Node[] = Array.from({ length: merges.length + 1 }, (_, i) => ({
    size: 1,
    firstRow: i,
    cluster: labels?.[i],
  }));
  for (const { left, right } of merges) {
    const [a, b] = [nodes[left], nodes[right]];
    nodes.push({
      size: a.size + b.size,
      firstRow: a.firstRow,
      cluster: a.cluster === b.cluster ? a.cluster : undefined,
    });
  }
  return nodes;
}

/** A tree with its root on the left and its leaves named on the right. */
export function dendrogramSvg(tree: Tree, options: DendrogramPlotOptions = {}): string {
  const { rowLabels, labels, maxLeaves = 60, title = 'Dendrogram' } = options;
  const n = tree.merges.length + 1;
  checkInteger('dendrogramSvg', 'maxLeaves', maxLeaves, 2);
  checkLength('dendrogramSvg', 'rowLabels', rowLabels, n);
  checkLength('dendrogramSvg', 'labels', labels, n);
  const nodes = describeNodes(tree, labels);
  const { leaves, branches } = layOutTree(tree, maxLeaves);
  const axis = linearAxis([0, ...branches.map(({ from }) => from.height)], RIGHT, LEFT);
  const yOf = (place: number): number => px(TOP + ROW * (place + 0.5));
  const bottom = TOP + ROW * leaves.length;
  const lines = branches.map(({ child, from, to }) => {
    const { cluster } = nodes[child];
    const end = axis.place(to.height);
    const path = `M${px(axis.place(from.height))} ${yOf(from.place)}V${yOf(to.place)}H${px(end)}`;
    if (cluster === undefined) return stroke(path, labels ? GREY : INK, 1.5);
    return stroke(path, colour(cluster), 1.5, cluster === NOISE ? ' stroke-dasharray="2 3"' : '');
  });
  const names = leaves.map((id) => {
    const { firstRow, size } = nodes[id];
    return `${shorten(rowLabels?.[firstRow] ?? `row ${firstRow}`, 32)}${size > 1 ? ` and ${size - 1} more` : ''}`;
  });
  // The clusters' numbers have a column of their own, so that colour is not the only way to tell them apart.
  const numbersAt = RIGHT + 20 + CHARACTER * names.reduce((most, { length }) => Math.max(most, length), 0);
  const captions = leaves.flatMap((id, place) => {
    const { cluster } = nodes[id];
    const paint = cluster === undefined ? INK : cluster === NOISE ? NOISE_INK : colour(cluster);
    const name = text(RIGHT + 6, yOf(place), names[place], 'start', paint);
    if (cluster === undefined) return [name];
    return [name, text(numbersAt, yOf(place), cluster === NOISE ? 'noise' : `cluster ${cluster}`)];
  });
  return picture(numbersAt + (labels ? 96 : 0), bottom + 50, title, [
    ...drawX(axis, TOP, bottom, 'distance'),
    ...lines,
    ...captions,
  ]);
}
