import { checkFinite, checkNoNegatives } from '@mx/core/engine';
import { drawX, drawY, linearAxis, showTick } from './axes.js';
import { colour } from './palette.js';
import { dots, type PlotOptions, picture, px, stroke, TOP } from './svg.js';

const [LEFT, RIGHT, BOTTOM] = [70, 620, 344];
/** Values that span more than this factor get a logarithmic axis. */
const WIDE = 1000;
const MAX_DOTS = 100;

/** Values against their rank. On a logarithmic axis zeros are left out, and the caption counts them. */
export function singularValuesSvg(
  values: ArrayLike<number>,
  { title = 'Singular values' }: PlotOptions = {},
): string {
  const data = Float64Array.from(values);
  for (const check of [checkFinite, checkNoNegatives])
    check('singularValuesSvg', { rows: data.length, cols: 1, data });
  const positive = data.filter((value) => value > 0).sort();
  const logarithmic = positive[positive.length - 1] > WIDE * positive[0];
  const heights = logarithmic ? data.map(Math.log10) : data;
  const xAxis = linearAxis([1, Math.max(1, data.length)], LEFT + 8, RIGHT - 8, 1);
  const yAxis = logarithmic
    ? linearAxis(heights.filter(Number.isFinite), BOTTOM - 8, TOP, 1)
    : linearAxis([0, ...heights], BOTTOM, TOP);
  const points: [number, number][] = [];
  heights.forEach((height, i) => {
    const [x, y] = [xAxis.place(i + 1), yAxis.place(height)];
    const [lastX, lastY] = points.at(-1) ?? [-1, -1];
    if (Number.isFinite(height) && Math.hypot(x - lastX, y - lastY) >= 1) points.push([x, y]);
  });
  const zeros = logarithmic ? data.length - positive.length : 0;
  return picture(RIGHT + 30, BOTTOM + 50, title, [
    ...drawX(xAxis, TOP, BOTTOM, zeros > 0 ? `rank (zeros, not shown: ${zeros})` : 'rank'),
    ...drawY(yAxis, LEFT, RIGHT, logarithmic ? (power) => `1e${power}` : showTick),
    stroke(points.map(([x, y], p) => `${p ? 'L' : 'M'}${px(x)} ${px(y)}`).join(''), colour(0), 1.5),
    dots(data.length <= MAX_DOTS ? points : points.slice(0, 1), colour(0), 6),
  ]);
}
