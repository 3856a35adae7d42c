import type { Random } from '@mx/core';
import { heap, type RowMajor, safeScale, sumOf, View, withWorkspace } from '@mx/core/engine';
import {
  type Compressed,
  columnPlaces,
  compress,
  operandSize,
  type Source,
  selectRows,
  stack,
  wrapCsr,
} from '@mx/sparse/engine';
import { type Frame, loadPoints, type Points, placeRows } from './points.js';
import { chooseSeeds } from './seeding.js';

/** All the rows: one part that stays in the workspace, or blocks that pass through it in turn. */
export interface Dataset {
  readonly rows: number;
  readonly cols: number;
  forEachPart(visit: (points: Points, first: number) => void): void;
  /** Allocates up to k starting centres, one a row, by k-means++. */
  seeds(k: number, random: Random): View;
}

/** Rows whose columns' medians stand for the middle of the data. Unlike a mean, that ignores outliers. */
const ORIGIN_SAMPLE = 31;

export function chooseFrame(source: Source, largest: number, spherical: boolean): Frame {
  if (spherical) return { unitRows: true, factor: 1 };
  const factor = safeScale(largest);
  const [[a]] = source.blocks();
  if (!('data' in a) || a.rows === 0) return { unitRows: false, factor };
  const sample = new Float64Array(Math.min(a.rows, ORIGIN_SAMPLE));
  const origin = new Float64Array(a.cols).map((_, j) => {
    for (let s = 0; s < sample.length; s++)
      sample[s] = a.data[Math.floor((s * a.rows) / sample.length) * a.cols + j];
    return factor * sample.sort()[sample.length >> 1];
  });
  return { unitRows: false, factor, origin };
}

/** Centres of up to this many values stay in cache in any order. */
const CACHED_VALUES = 1 << 16;

/** The same frame with the commonest columns first, where that is worth its cost over many passes. */
export function withCommonFirst(frame: Frame, { whole, cols }: Source, k: number): Frame {
  return whole && !('data' in whole) && cols * k > CACHED_VALUES
    ? { ...frame, places: columnPlaces(whole) }
    : frame;
}

function seedsOf(points: Points, k: number, random: Random, into: View): View {
  const rows = chooseSeeds(points, k, random);
  placeRows(points, rows, into.t);
  return into.block(0, 0, rows.length);
}

/** Rows a centre that are drawn from data in blocks for k-means++ to choose among. */
const SAMPLE_PER_CENTRE = 100;

export function loadDataset(source: Source, frame: Frame): Dataset {
  const { rows, cols, whole } = source;
  // Only dense rows can be moved to another origin.
  const load = (block: RowMajor | Compressed): Points =>
    loadPoints(frame.origin && !('data' in block) ? wrapCsr(block).toDense() : block, frame);
  const resident = whole && load(whole);
  const sample = (size: number, random: Random): Points => {
    const parts: Compressed[] = [];
    let wanted = Math.min(size, rows);
    for (const [block, first] of source.blocks()) {
      const chosen: number[] = [];
      for (let i = 0; i < block.rows; i++)
        if (random.next() * (rows - first - i) < wanted - chosen.length) chosen.push(i);
      wanted -= chosen.length;
      parts.push(selectRows(compress(block), chosen));
    }
    return load(stack('kmeans', parts, true));
  };
  return {
    rows,
    cols,
    forEachPart(visit): void {
      if (resident) visit(resident, 0);
      else for (const [block, first] of source.blocks()) withWorkspace(() => visit(load(block), first));
    },
    seeds(k, random): View {
      const into = View.byColumns(k, cols).fill(0);
      return withWorkspace(() =>
        seedsOf(resident ?? sample(1000 + SAMPLE_PER_CENTRE * k, random), k, random, into),
      );
    },
  };
}

/** The sum of the rows' squared lengths. */
export function squaresOf(data: Dataset): number {
  let sum = 0;
  data.forEachPart(({ rows, norms }) => {
    sum += sumOf(heap.f64, norms, rows, 1);
  });
  return sum;
}

/** The data, four copies of the centres, and a few values for each row. */
export function workspaceFor(source: Source, k: number): number {
  return operandSize(source) + 4 * (k + 1) * source.cols + 8 * source.rows;
}
