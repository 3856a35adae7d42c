// Draws the rows straight into the canvas's pixels, which is far quicker than one canvas call for each row.

import { colour, NOISE, outline, type Shape, shapeOf } from '../../palette.js';
import type { MapData } from '../rows.js';
import { clamp, type View } from './view.js';

/** The pixels that a marker covers, as triples of a step across, a step down and an opacity from 0 to 255. */
type Stamp = Int16Array;

interface Brush {
  readonly stamp: Stamp;
  readonly rgb: readonly number[];
}

/** The colour of rows that the search or the chosen cluster leaves out. */
const FADED = '#e3e6ea';
/** A prime above any likely number of rows, so that steps of this length visit each row once. */
const STRIDE = 1_000_000_007;
const stamps = new Map<string, Stamp>();

function makeStamp(shape: Shape, size: number): Stamp {
  const reach = Math.ceil(size);
  const side = 2 * reach;
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const path = new Path2D(`M${reach} ${reach}${outline(shape, size)}`);
  if (shape === 'cross') context.lineWidth = Math.max(1, size / 6);
  context.fill(path);
  context.stroke(path);
  const { data } = context.getImageData(0, 0, side, side);
  const covered: number[] = [];
  for (let p = 0; p < side * side; p++)
    if (data[4 * p + 3] > 16) covered.push((p % side) - reach, Math.floor(p / side) - reach, data[4 * p + 3]);
  return Int16Array.from(covered);
}

function makeBrush(shape: Shape, paint: string, size: number): Brush {
  const key = `${shape} ${size}`;
  const stamp = stamps.get(key) ?? makeStamp(shape, size);
  stamps.set(key, stamp);
  return { stamp, rgb: [1, 3, 5].map((p) => Number.parseInt(paint.slice(p, p + 2), 16)) };
}

function press({ data, width, height }: ImageData, x: number, y: number, { stamp, rgb }: Brush): void {
  for (let s = 0; s < stamp.length; s += 3) {
    const across = x + stamp[s];
    const down = y + stamp[s + 1];
    if (across < 0 || across >= width || down < 0 || down >= height) continue;
    const p = 4 * (down * width + across);
    const opacity = stamp[s + 2];
    data[p] += ((rgb[0] - data[p]) * opacity) >> 8;
    data[p + 1] += ((rgb[1] - data[p + 1]) * opacity) >> 8;
    data[p + 2] += ((rgb[2] - data[p + 2]) * opacity) >> 8;
  }
}

/** Draws the rows that are not `shown` faintly, then the noise, and then the clusters. */
export function drawPoints(
  image: ImageData,
  view: View,
  { xs, ys }: MapData,
  labels: readonly number[],
  shown: Uint8Array,
): void {
  const ratio = image.width / view.width;
  const { scale, left, top } = view.transform;
  const [faded, noise, clustered]: number[][] = [[], [], []];
  // Files are often sorted by class, so a scattered order keeps the last class from covering the others.
  const n = labels.length;
  const stride = STRIDE % n;
  for (let visited = 0, i = 0; visited < n; visited++, i = (i + stride) % n) {
    const x = left + scale * xs[i];
    const y = top + scale * ys[i];
    if (xs[i] < 0 || x < 0 || x > view.width || y < 0 || y > view.height) continue;
    (shown[i] ? (labels[i] === NOISE ? noise : clustered) : faded).push(i);
  }
  // Markers shrink as more come into sight, which also bounds the work.
  const sizeFor = (count: number): number =>
    Math.round(ratio * clamp(0.4 * Math.sqrt((view.width * view.height) / (count + 1)), 2, 9));
  const size = sizeFor(noise.length + clustered.length);
  const fadedBrush = makeBrush('circle', FADED, sizeFor(faded.length + noise.length + clustered.length));
  const brushes: Brush[] = [];
  const brushOf = (label: number): Brush => {
    brushes[label - NOISE] ??= makeBrush(shapeOf(label), colour(label), size);
    return brushes[label - NOISE];
  };
  image.data.fill(255);
  for (const layer of [faded, noise, clustered]) {
    for (const i of layer) {
      const brush = layer === faded ? fadedBrush : brushOf(labels[i]);
      press(
        image,
        Math.round(ratio * (left + scale * xs[i])),
        Math.round(ratio * (top + scale * ys[i])),
        brush,
      );
    }
  }
}
