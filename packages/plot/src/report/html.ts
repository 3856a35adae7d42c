// HTML templates in which every inserted string stays text.

import { escapeText } from '../svg.js';

/** Markup that is safe to insert as it is. */
export interface Html {
  readonly markup: string;
}

/** `false` and `undefined` insert nothing, which suits optional parts. */
type Part = Html | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part === undefined || part === false) return '';
  if (Array.isArray(part)) return part.map(render).join('');
  return typeof part === 'object' && part !== null && 'markup' in part ? part.markup : escapeText(`${part}`);
}

/** A tag for template literals. It escapes strings, and leaves the results of other templates as they are. */
export function html(pieces: TemplateStringsArray, ...parts: readonly Part[]): Html {
  return { markup: pieces.reduce((markup, piece, p) => markup + render(parts[p - 1]) + piece) };
}

/** JSON for a script element. Without a `<`, no text in it can end the element or open a comment. */
export function json(value: unknown): Html {
  return { markup: JSON.stringify(value).replaceAll('<', '\\u003c') };
}
