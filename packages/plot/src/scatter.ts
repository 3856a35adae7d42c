import type { MatrixLike } from '@mx/core';
import { asRowMajor, checkFinite, shapeError } from '@mx/core/engine';
import { drawX, drawY, linearAxis } from './axes.js';
import { checkLength } from './check-length.js';
import { colour, dots, type PlotOptions, picture, TOP, text } from './svg.js';

export interface ScatterOptions extends PlotOptions {
  /** Each row's cluster, counted from 0. */
  readonly labels?: ArrayLike<number>;
}

const [LEFT, RIGHT, BOTTOM] = [70, 570, 464];
const MAX_LEGEND = 22;

/** Rows as points, from their first two columns. Of points that would cover each other, one is drawn. */
export function scatterSvg(points: MatrixLike, { labels, title = 'Clusters' }: ScatterOptions = {}): string {
  const a = asRowMajor('scatterSvg', points);
  const { rows, cols, data } = a;
  if (cols === 0) throw shapeError('scatterSvg: the points have no coordinates', a);
  checkFinite('scatterSvg', a);
  checkLength('scatterSvg', 'labels', labels, rows);
  const [xs, ys] = [0, 1].map((j) =>
    Float64Array.from({ length: rows }, (_, i) => (j < cols ? data[i * cols + j] : 0)),
  );
  const [xAxis, yAxis] = [linearAxis(xs, LEFT + 8, RIGHT - 8), linearAxis(ys, BOTTOM - 8, TOP + 8)];
  const size = rows > 2000 ? 3 : rows > 300 ? 4.5 : 7;
  const taken = new Set<number>();
  const groups = new Map<number, { count: number; drawn: [number, number][] }>();
  for (let i = 0; i < rows; i++) {
    const [x, y] = [Math.round(xAxis.place(xs[i])), Math.round(yAxis.place(ys[i]))];
    const group = groups.get(labels?.[i] ?? 0) ?? { count: 0, drawn: [] };
    groups.set(labels?.[i] ?? 0, group);
    const cell = (x >> 1) * BOTTOM + (y >> 1);
    if (group.count++ === 0 || !taken.has(cell)) group.drawn.push([x, y]);
    taken.add(cell);
  }
  const sorted = [...groups].sort(([c], [d]) => c - d);
  const legend = (labels ? sorted.slice(0, MAX_LEGEND) : []).flatMap(([c, { count }], p) => [
    dots([[RIGHT + 20, TOP + 8 + 18 * p]], colour(c), 9),
    text(RIGHT + 30, TOP + 8 + 18 * p, `${c} (${count})`),
  ]);
  if (sorted.length > MAX_LEGEND)
    legend.push(text(RIGHT + 16, TOP + 8 + 18 * MAX_LEGEND, `${sorted.length - MAX_LEGEND} more`));
  return picture(RIGHT + 120, BOTTOM + 30, title, [
    ...drawX(xAxis, TOP, BOTTOM, ''),
    ...drawY(yAxis, LEFT, RIGHT),
    ...sorted.map(([c, { drawn }]) => dots(drawn, colour(c), size)),
    ...legend,
  ]);
}
