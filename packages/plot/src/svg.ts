// The few SVG elements that the pictures are made of.

export interface PlotOptions {
  readonly title?: string;
}

export const INK = '#222';
export const GREY = '#999';
/** Height kept free for the title. */
export const TOP = 44;
/** About the widest average character of the 12-pixel font. */
export const CHARACTER = 7.2;

/** Okabe and Ito's colours, which stay distinct with colour blindness; then hues a golden angle apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

export function colour(index: number): string {
  return COLOURS[index] ?? `hsl(${Math.round((index * 137.5) % 360)},55%,${index % 2 ? 32 : 48}%)`;
}

/** Text stays text: markup is escaped, and what XML cannot hold is replaced. */
function escapeText(content: string): string {
  return content
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

export function shorten(content: string, length: number): string {
  const characters = [...content];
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
