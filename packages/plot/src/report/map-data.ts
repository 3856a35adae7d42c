// Turns a layout into the compact coordinates that a report carries.

import type { MatrixLike } from '@mx/core';
import { asRowMajor, checkFinite, shapeError } from '@mx/core/engine';
import { centralRow } from '../tags.js';
import { WHERE } from './input.js';
import { type MapData, SKIPPED } from './rows.js';

/** The number of steps along the map's longer side. */
const STEPS = 999_999;
/** Both axes have one scale, unless the map would then be this many times longer than wide. */
const MAX_ASPECT = 4;

/** At each end of an axis, at most this share of the rows can count as strays. */
const STRAY_SHARE = 0.002;

/**
 * If a few strays would leave the other rows less than two thirds of an axis, this draws them into a margin beside those
 * rows, in their order. Otherwise it returns undefined.
 */
function withStraysNear(values: readonly number[], isPlaced: (i: number) => boolean): number[] | undefined {
  const sorted = Float64Array.from(values.filter((_, i) => isPlaced(i))).sort();
  const [strays, last] = [Math.floor(STRAY_SHARE * sorted.length), sorted.length - 1];
  const [low, high] = [sorted[strays], sorted[last - strays]];
  if (!(high > low && sorted[last] - sorted[0] > 1.5 * (high - low))) return undefined;
  const margin = (high - low) / 8;
  const near = (distance: number): number => margin / (1 + margin / distance);
  return values.map((value) =>
    value < low ? low - near(low - value) : value > high ? high + near(value - high) : value,
  );
}

export function mapData(layout: MatrixLike, labels: readonly number[], clusters: number): MapData {
  const given = asRowMajor(WHERE, layout);
  const { rows, cols } = given;
  if (rows !== labels.length || (cols !== 2 && rows > 0))
    throw shapeError(`${WHERE}: layout is ${rows}×${cols}, but ${labels.length}×2 is needed`, given);
  const isPlaced = (i: number): boolean => labels[i] !== SKIPPED;
  checkFinite(WHERE, { rows, cols, data: given.data.map((value, p) => (isPlaced(p >> 1) ? value : 0)) });

  const axes = [1, -1].map((sign, j) => {
    // Halves keep the span of huge values finite.
    const halves = labels.map((_, i) => (sign * given.data[2 * i + j]) / 2);
    const values = withStraysNear(halves, isPlaced) ?? halves;
    const low = values.reduce((least, value, i) => (isPlaced(i) ? Math.min(least, value) : least), Infinity);
    const span = values.reduce((most, value, i) => (isPlaced(i) ? Math.max(most, value - low) : most), 0);
    return { values, low, span, hasStrays: values !== halves };
  });
  const longer = Math.max(axes[0].span, axes[1].span);
  const [across, down] = axes.map(({ values, low, span }) => {
    const size = span && Math.round(STEPS * (span < longer / MAX_ASPECT ? 0.6 : span / longer));
    const places = values.map((value, i) =>
      isPlaced(i) ? span && Math.round(((value - low) / span) * size) : -1,
    );
    return { size, places };
  });

  const members = Array.from({ length: clusters }, (): number[] => []);
  labels.forEach((label, i) => {
    if (label >= 0) members[label].push(i);
  });
  const [xs, ys] = [across.places, down.places];
  const anchors = members.map((group) => (group.length > 0 ? centralRow(group, xs, ys) : -1));
  return {
    xs,
    ys,
    width: across.size,
    height: down.size,
    anchors,
    hasStrays: axes.some((axis) => axis.hasStrays),
  };
}
