// The few SVG elements that the pictures are made of.

import { colour, outline, shapeOf } from './palette.js';

export interface PlotOptions {
  readonly title?: string;
}

export const INK = '#222';
export const GREY = '#999';
/** Height kept free for the title. */
export const TOP = 44;
/** About the widest average character of the 12-pixel font. */
export const CHARACTER = 7.2;

/** Text stays text: markup is escaped, and what XML cannot hold is replaced. */
export function escapeText(content: string): string {
  return content
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

export function shorten(content: string, length: number): string {
  // No character takes more than two code units, so the rest of a long text need not be split.
  const characters = [...content.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : content;
}

/** A coordinate, to a tenth of a pixel. */
export function px(value: number): number {
  return Math.round(10 * value) / 10;
}

/** Text centred vertically on y. */
export function text(x: number, y: number, content: string, anchor = 'start', fill = INK): string {
  return `<text x="${px(x)}" y="${px(y + 4)}" text-anchor="${anchor}" fill="${fill}">${escapeText(content)}</text>`;
}

export function stroke(path: string, paint: string, width = 1, more = ''): string {
  return `<path d="${path}" fill="none" stroke="${paint}" stroke-width="${width}"${more}/>`;
}

/** Round dots as one path, which takes a fraction of the text of circles. */
export function dots(points: readonly (readonly [number, number])[], paint: string, size: number): string {
  return stroke(
    points.map(([x, y]) => `M${px(x)} ${px(y)}h0`).join(''),
    paint,
    size,
    ' stroke-linecap="round"',
  );
}

/** Points in the colour and the shape of their cluster, as one path. */
export function markers(
  points: readonly (readonly [number, number])[],
  cluster: number,
  size: number,
): string {
  const [shape, paint] = [shapeOf(cluster), colour(cluster)];
  if (shape === 'circle') return dots(points, paint, size);
  const marker = outline(shape, size);
  const path = points.map(([x, y]) => `M${px(x)} ${px(y)}${marker}`).join('');
  return `<path d="${path}" fill="${paint}" stroke="${paint}"/>`;
}

export function picture(width: number, height: number, title: string, parts: readonly string[]): string {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" role="img" font-family="sans-serif" font-size="12">`,
    `<title>${escapeText(title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<g font-size="14" font-weight="bold">${text(16, 20, shorten(title, Math.floor(w / 9)))}</g>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
