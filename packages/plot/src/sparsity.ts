import type { MatrixLike } from '@mx/core';
import { asRowMajor, isMatrix, wrapDense } from '@mx/core/engine';
import { colour } from './palette.js';
import { GREY, type PlotOptions, picture, px, stroke, TOP, text } from './svg.js';

const [LEFT, SIDE] = [70, 560];
/** A larger matrix is gathered into this many bins a side. */
const MAX_BINS = 140;
const MIN_SIDE = 140;
const OPACITIES = [0.25, 0.45, 0.7, 1];

/** Where a matrix is not zero. In a large one, the more entries a patch holds, the darker it is. */
export function sparsitySvg(a: MatrixLike, { title = 'Sparsity pattern' }: PlotOptions = {}): string {
  const matrix = isMatrix(a) ? a : wrapDense(asRowMajor('sparsitySvg', a));
  const { rows, cols } = matrix;
  const [height, width] = [rows, cols].map((size) =>
    Math.max(MIN_SIDE, (SIDE * size) / Math.max(1, rows, cols)),
  );
  const [down, across] = [
    [rows, height],
    [cols, width],
  ].map(([size, pixels]) => Math.max(1, Math.min(size, Math.round((MAX_BINS * pixels) / SIDE))));
  const counts = new Float64Array(down * across);
  matrix.forEachNonZero((i, j) => {
    counts[Math.floor((i * down) / rows) * across + Math.floor((j * across) / cols)]++;
  });
  // Bins differ by a row or column, so shades go by density; by count, a full matrix would show stripes.
  const span = (bin: number, size: number, bins: number): number =>
    Math.ceil(((bin + 1) * size) / bins) - Math.ceil((bin * size) / bins);
  const densities = counts.map(
    (count, p) =>
      count && count / (span(Math.floor(p / across), rows, down) * span(p % across, cols, across)),
  );
  const most = densities.reduce((largest, density) => Math.max(largest, density), 0);
  const shades = densities.map(
    (density) => density && Math.ceil(OPACITIES.length * Math.sqrt(density / most)),
  );
  const runs = OPACITIES.map(() => '');
  for (let i = 0; i < down; i++) {
    for (let from = 0, to = 0; from < across; from = to) {
      const shade = shades[i * across + from];
      while (to < across && shades[i * across + to] === shade) to++;
      if (shade > 0) runs[shade - 1] += `M${from} ${i}h${to - from}`;
    }
  }
  const nonZeros = counts.reduce((sum, count) => sum + count, 0);
  return picture(Math.max(400, LEFT + width + 24), TOP + height + 50, title, [
    `<g transform="translate(${LEFT} ${TOP}) scale(${width / across} ${height / down}) translate(0 .5)" shape-rendering="crispEdges">`,
    ...runs.map((path, s) => stroke(path, colour(0), 1, ` opacity="${OPACITIES[s]}"`)),
    '</g>',
    stroke(`M${LEFT} ${TOP}h${px(width)}v${px(height)}H${LEFT}z`, GREY),
    text(LEFT - 6, TOP + 6, '0', 'end'),
    text(LEFT - 6, TOP + height - 6, `${rows}`, 'end'),
    text(LEFT + width, TOP + height + 12, `${cols}`, 'end'),
    text(LEFT, TOP + height + 32, `${rows} × ${cols}, non-zeros: ${nonZeros}`),
  ]);
}
