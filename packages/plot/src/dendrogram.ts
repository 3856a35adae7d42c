import { checkInteger } from '@mx/core/engine';
import { drawX, linearAxis } from './axes.js';
import { checkLength } from './check-length.js';
import {
  CHARACTER,
  colour,
  GREY,
  INK,
  type PlotOptions,
  picture,
  px,
  shorten,
  stroke,
  TOP,
  text,
} from './svg.js';

/** Merges in order, as a `Dendrogram` has them: rows have the ids below n, and merge s makes id n + s. */
export interface Tree {
  readonly merges: readonly { readonly left: number; readonly right: number; readonly height: number }[];
}

export interface DendrogramPlotOptions extends PlotOptions {
  readonly rowLabels?: readonly string[];
  /** Each row's cluster, as a cut gives it. Branches within one cluster take its colour. */
  readonly labels?: ArrayLike<number>;
  /** A larger tree shows only its last merges, with a count of the rows in each branch. Default 60. */
  readonly maxLeaves?: number;
}

interface Node {
  readonly size: number;
  readonly firstRow: number;
  readonly height: number;
  /** Undefined if it spans several. */
  readonly cluster?: number;
}

const ROW = 15;
const [LEFT, RIGHT] = [24, 484];

function describeNodes({ merges }: Tree, labels?: ArrayLike<number>): Node[] {
  const nodes: Node[] = Array.from({ length: merges.length + 1 }, (_, i) => ({
    size: 1,
    firstRow: i,
    height: 0,
    cluster: labels?.[i],
  }));
  for (const { left, right, height } of merges) {
    const [a, b] = [nodes[left], nodes[right]];
    nodes.push({
      size: a.size + b.size,
      firstRow: a.firstRow,
      height,
      cluster: a.cluster === b.cluster ? a.cluster : undefined,
    });
  }
  return nodes;
}

/** A tree with its root on the left and its leaves named on the right. */
export function dendrogramSvg(tree: Tree, options: DendrogramPlotOptions = {}): string {
  const { rowLabels, labels, maxLeaves = 60, title = 'Dendrogram' } = options;
  const { merges } = tree;
  const n = merges.length + 1;
  checkInteger('dendrogramSvg', 'maxLeaves', maxLeaves, 2);
  checkLength('dendrogramSvg', 'rowLabels', rowLabels, n);
  checkLength('dendrogramSvg', 'labels', labels, n);
  const nodes = describeNodes(tree, labels);
  const firstShown = n + Math.max(0, n - maxLeaves);
  const leaves: number[] = [];
  for (const pending = [nodes.length - 1]; pending.length > 0; ) {
    const id = pending.pop() as number;
    if (id < firstShown) leaves.push(id);
    else pending.push(merges[id - n].right, merges[id - n].left);
  }

  const shown = nodes.slice(firstShown);
  const axis = linearAxis([0, ...shown.map(({ height }) => height)], RIGHT, LEFT);
  const ys = new Map(leaves.map((id, p) => [id, TOP + ROW * (p + 0.5)]));
  const bottom = TOP + ROW * leaves.length;
  const paint = ({ cluster }: Node, otherwise: string): string =>
    cluster === undefined ? otherwise : colour(cluster);
  const branches = shown.flatMap((node, s) => {
    const { left, right } = merges[firstShown - n + s];
    const y = ((ys.get(left) as number) + (ys.get(right) as number)) / 2;
    ys.set(firstShown + s, y);
    return [left, right].map((child) => {
      const end = child < firstShown ? RIGHT : axis.place(nodes[child].height);
      const path = `M${px(axis.place(node.height))} ${px(y)}V${px(ys.get(child) as number)}H${px(end)}`;
      return stroke(path, paint(nodes[child], labels ? GREY : INK), 1.5);
    });
  });
  const names = leaves.map((id) => {
    const { firstRow, size } = nodes[id];
    return `${shorten(rowLabels?.[firstRow] ?? `row ${firstRow}`, 32)}${size > 1 ? ` and ${size - 1} more` : ''}`;
  });
  const longest = names.reduce((most, { length }) => Math.max(most, length), 0);
  return picture(RIGHT + 20 + CHARACTER * longest, bottom + 50, title, [
    ...drawX(axis, TOP, bottom, 'distance'),
    ...branches,
    ...leaves.map((id, p) => text(RIGHT + 6, ys.get(id) as number, names[p], 'start', paint(nodes[id], INK))),
  ]);
}
