import type { MatrixLike } from '@mx/core';
import { asRowMajor, checkFinite, checkInteger } from '@mx/core/engine';
import { checkLength } from './check-length.js';
import { colour } from './palette.js';
import { GREY, type PlotOptions, picture, px, shorten, stroke, TOP, text } from './svg.js';

export interface Term {
  readonly column: number;
  readonly label?: string;
  readonly weight: number;
}

export interface TopTermsOptions {
  readonly colLabels?: readonly string[];
  /** Terms for each row. Default 10. */
  readonly top?: number;
}

/** For each row of `weights`, such as `classFeatures` or `centroids`, its non-zero entries of largest magnitude. */
export function topTerms(weights: MatrixLike, { colLabels, top = 10 }: TopTermsOptions = {}): Term[][] {
  const a = asRowMajor('topTerms', weights);
  checkFinite('topTerms', a);
  checkInteger('topTerms', 'top', top, 1);
  checkLength('topTerms', 'colLabels', colLabels, a.cols);
  return Array.from({ length: a.rows }, (_, i) => {
    const row = a.data.subarray(i * a.cols, (i + 1) * a.cols);
    const least = Math.max(Number.MIN_VALUE, row.map(Math.abs).sort().at(-top) ?? 0);
    const terms: Term[] = [];
    row.forEach((weight, column) => {
      if (Math.abs(weight) >= least) terms.push({ column, label: colLabels?.[column], weight });
    });
    return terms.sort((x, y) => Math.abs(y.weight) - Math.abs(x.weight)).slice(0, top);
  });
}

const [NAME, BAR, ROW] = [112, 96, 15];
const PER_LINE = 4;

/** A bar chart of {@link topTerms} for each factor. A negative weight is grey, with a minus before its term. */
export function topTermsSvg(weights: MatrixLike, options: TopTermsOptions & PlotOptions = {}): string {
  const factors = topTerms(weights, options);
  const panelHeight = ROW * (2 + factors.reduce((most, { length }) => Math.max(most, length), 0));
  const parts = factors.flatMap((terms, t) => {
    const [x, y] = [(t % PER_LINE) * (NAME + BAR) + NAME, TOP + Math.floor(t / PER_LINE) * panelHeight + 6];
    const bars = terms.flatMap(({ column, label, weight }, p) => [
      text(x - 5, y + ROW * (p + 1), `${weight < 0 ? '−' : ''}${shorten(label ?? `#${column}`, 15)}`, 'end'),
      stroke(
        `M${x} ${y + ROW * (p + 1)}h${px((BAR - 6) * Math.abs(weight / terms[0].weight))}`,
        weight < 0 ? GREY : colour(t),
        11,
      ),
    ]);
    return [text(x, y - 2, `factor ${t}`, 'start', colour(t)), ...bars];
  });
  const width = Math.max(2, Math.min(PER_LINE, factors.length)) * (NAME + BAR) + 12;
  return picture(
    width,
    TOP + Math.ceil(factors.length / PER_LINE) * panelHeight,
    options.title ?? 'Top terms',
    parts,
  );
}
