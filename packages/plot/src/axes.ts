import { stroke, text } from './svg.js';

const GRID = '#e4e4e4';

/** Maps values to pixels. */
export interface Axis {
  readonly from: number;
  readonly to: number;
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** An axis over `values`, with ticks at multiples of 1, 2 or 5 times a power of ten, at least `minStep` apart. */
export function linearAxis(values: Iterable<number>, from: number, to: number, minStep = 0): Axis {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) [low, high] = [0, 1];
  // Halves keep the span of huge values finite.
  const half = high / 2 - low / 2 || Math.abs(low) / 2 || 0.5;
  const rough = Math.max(half / 3, minStep, 1e-14 * Math.abs(low), 1e-300);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const ticks = Array.from({ length: 8 }, (_, t) => (Math.ceil(low / step) + t) * step);
  return {
    from,
    to,
    ticks: ticks.filter((tick) => tick / 2 - low / 2 <= 1.000001 * half),
    place: (value) => from + ((value / 2 - low / 2) / half) * (to - from),
  };
}

export function showTick(value: number): string {
  const rounded = Number(value.toPrecision(15));
  return rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-4)
    ? rounded.toExponential()
    : `${rounded}`;
}

/** Vertical grid lines from `top` to `bottom`, with their values and a caption below. */
export function drawX(axis: Axis, top: number, bottom: number, caption: string): string[] {
  return [
    stroke(axis.ticks.map((tick) => `M${Math.round(axis.place(tick))} ${top}V${bottom}`).join(''), GRID),
    ...axis.ticks.map((tick) => text(axis.place(tick), bottom + 14, showTick(tick), 'middle')),
    text((axis.from + axis.to) / 2, bottom + 34, caption, 'middle'),
  ];
}

/** Horizontal grid lines from `left` to `right`, with their values on the left. */
export function drawY(axis: Axis, left: number, right: number, show = showTick): string[] {
  return [
    stroke(axis.ticks.map((tick) => `M${left} ${Math.round(axis.place(tick))}H${right}`).join(''), GRID),
    ...axis.ticks.map((tick) => text(left - 8, axis.place(tick), show(tick), 'end')),
  ];
}
