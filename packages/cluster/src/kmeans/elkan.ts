// Hamerly's one lower bound loosens by the longest move of any centre, so with many centres it spares few rows. For
// long dense rows, Elkan's bound for each centre is then worth its memory: it leaves only a few rivals to measure.

import type { DataShape } from '@mx/compute';
import { offsetOf, type Points, viewOf } from '@mx/compute/engine';
import { type AnyView, allocateInts, SingleView, threadCount, threadsFor, View } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { PlainCentres } from './centres.js';
import { roundingOf } from './rounding.js';

/** With fewer centres or columns, reading the bounds costs as much as the products that they spare. */
const MIN_CENTRES = 32;
const MIN_COLS = 160;
/** The bounds and the data together may take this many values of workspace (2 GiB). */
const MAX_VALUES = 1 << 28;
/** One dot product by itself costs about this many times as much as one in a matrix product. */
const LONE_PRODUCT = 3;

/** Whether dense rows should keep a bound for each of `count` centres. */
export function elkanPays({ rows, cols, resident }: DataShape, count: number): boolean {
  return (
    resident &&
    count >= MIN_CENTRES &&
    cols >= MIN_COLS &&
    count <= 2 * cols &&
    rows * (cols + count) <= MAX_VALUES
  );
}

/** One block's bounds during one assignment. The numbers are offsets in the workspace. */
export class ElkanBounds {
  private readonly norms: number;
  private readonly drifts: number;

  constructor(
    private readonly points: Points,
    private readonly centres: PlainCentres,
    private readonly lowers: number,
  ) {
    this.norms = offsetOf(centres.norms);
    this.drifts = offsetOf(centres.drifts);
  }

  /** Allocates the nearest centre of each of `count` selected rows, or −1 where all centres must be measured. */
  search(count: number, selection: number, labels: number, bounds: number): number {
    const { points, norms, drifts, lowers } = this;
    const { cols, single } = points;
    const width = this.centres.positions.cols;
    const byRows = View.byRows(width, cols).copy(viewOf(this.centres.positions).t);
    const centres = single ? SingleView.byRows(width, cols).round(byRows) : byRows;
    const { ofProducts: rounding, floor } = roundingOf(points);
    const choices = allocateInts(count);
    const threads = threadsFor(4 * count * (cols + width));
    const chunk = Math.ceil(count / (16 * threads)) || 1;
    kernels.run('searchRivals', Math.ceil(count / chunk), threads, {
      single: Number(single),
      count,
      selection,
      cols,
      data: (points.dense as AnyView).at,
      rowNorms: points.norms,
      width,
      centres: centres.at,
      norms,
      drifts,
      labels,
      bounds,
      lowers,
      rounding,
      floor,
      mostRivals: Math.floor(width / LONE_PRODUCT),
      choices,
      chunk,
      scratch: allocateInts((width + 16) * threadCount()),
    });
    return choices;
  }

  /** Renews all bounds of the selected rows from their dot products with the centres. */
  renew(selection: number, { at: dots, rows, cols: width }: View): void {
    const { points, norms, drifts, lowers } = this;
    const { ofProducts: rounding, floor } = roundingOf(points);
    const threads = threadsFor(16 * rows * width);
    kernels.run('renewLowers', threads, threads, {
      rows,
      width,
      dots,
      norms,
      drifts,
      selection,
      rowNorms: points.norms,
      rounding,
      floor,
      lowers,
      chunk: Math.ceil(rows / threads),
    });
  }
}
