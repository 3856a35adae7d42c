// Writes each cluster's number on the map, and its summary too where there is room.

import { colour } from '../../palette.js';
import { shorten } from '../../svg.js';
import { type Box, placeTag } from '../../tags.js';
import { clamp, type View } from './view.js';

const HEIGHT = 18;
/** The area of the map, in square pixels, that one tag may claim. */
const [AREA_WITH_SUMMARY, AREA_WITH_NUMBER] = [28_000, 2500];

export interface Tag {
  readonly cluster: number;
  readonly summary: string;
  /** The row at which it stands. */
  readonly anchor: number;
}

export function drawTags(context: CanvasRenderingContext2D, view: View, tags: readonly Tag[]): void {
  const area = view.width * view.height;
  const inSight = tags.filter(({ anchor }) => view.place(anchor)).slice(0, area / AREA_WITH_NUMBER);
  const hasRoom = inSight.length * AREA_WITH_SUMMARY <= area;
  Object.assign(context, {
    font: '600 12px system-ui, sans-serif',
    textAlign: 'center',
    textBaseline: 'middle',
    lineWidth: 1.5,
  });
  const placed: Box[] = [];
  for (const { cluster, summary, anchor } of inSight) {
    const [x, y] = view.place(anchor) as [number, number];
    for (const text of hasRoom
      ? [`${cluster}  ${shorten(summary.split(', ')[0], 22)}`, `${cluster}`]
      : [`${cluster}`]) {
      const width = Math.max(HEIGHT, context.measureText(text).width + 10);
      // The tag stands just above the point, which may be the only one of its cluster.
      const box = placeTag(placed, {
        x: clamp(x, width / 2, view.width - width / 2),
        y: y - 14,
        width,
        height: HEIGHT,
      });
      if (!box) continue;
      context.beginPath();
      context.roundRect(box.x - width / 2, box.y - HEIGHT / 2, width, HEIGHT, HEIGHT / 2);
      context.fillStyle = '#ffffffe6';
      context.fill();
      context.strokeStyle = colour(cluster);
      context.stroke();
      context.fillStyle = '#1c2430';
      context.fillText(text, box.x, box.y + 0.5);
      break;
    }
  }
}
