import { ParseError } from '@mx/core';
import { type Input, textOf } from '../bytes/input.js';
import { loadXml } from '../libraries/load.js';

/** Far beyond what a workbook has, and low enough to bound what the parser holds. */
const MAX_DEPTH = 100;
const MAX_GAP = 1 << 23;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string): void;
}

/** Parses one XML part of a workbook, and yields after each chunk. */
export function* parsePart(part: Input, { open, close }: XmlHandlers): Generator<void> {
  const parser = new (loadXml().SaxesParser)({ position: false });
  const damaged = (reason: string): ParseError =>
    new ParseError(`the workbook is damaged (${reason})`, { file: part.name });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [text, depth, gap] = ['', 0, 0];
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('error', ({ message }) => {
    throw damaged(`not well-formed XML: ${message}`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged('its XML is nested too deeply');
    text = '';
    gap = 0;
    open?.(local(name), attributes as Attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    close?.(local(name), text);
    text = '';
  });
  const decoder = new TextDecoder();
  for (const chunk of textOf(part)) {
    if (gap > MAX_GAP) throw damaged('an XML element is far too long');
    gap += chunk.length;
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  parser.close();
}

export function readPart(part: Input, handlers: XmlHandlers): void {
  for (const _ of parsePart(part, handlers));
}

/** Gathers a string from its runs of formatted text, without the phonetic hints that may follow them. */
export class RichText {
  private text = '';
  private isHint = false;

  open(name: string): void {
    if (name === 'rPh') this.isHint = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isHint = false;
    if (name === 't' && !this.isHint) this.text += text;
  }

  /** The string so far, after which another starts. A character that XML cannot hold is stored as _xHHHH_. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
