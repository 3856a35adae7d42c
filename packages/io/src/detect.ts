import { type MxError, ParseError } from '@mx/core';
import { concatenate, decodeText, textChunks } from './bytes/encoding.js';
import type { Input } from './bytes/input.js';
import { Batch, type FormatOptions } from './formats/codec.js';
import { findDelimiter } from './formats/csv.js';
import { codecs, type FormatName, formatNames, formatOfName } from './formats/registry.js';

/** Thrown through a reader that has got to the end of the head without finding fault. */
const HEAD_READ = Symbol('head read');

/** What a format finds wrong with the head of the input, if anything. */
function objection(format: FormatName, input: Input, options: FormatOptions): MxError | undefined {
  function* chunks(): Generator<Uint8Array> {
    yield input.head;
    if (input.head.length < input.size) throw HEAD_READ;
  }
  const batch = new Batch();
  try {
    for (const _ of codecs[format].read({
      input: { ...input, chunks, maxBytes: Infinity },
      options,
      batch,
      description: { rows: 0, cols: 0, dense: false, warnings: [] },
    }))
      batch.count = 0;
  } catch (error) {
    if (error !== HEAD_READ) return error as MxError;
  }
  return undefined;
}

function guess(input: Input, text: string, options: FormatOptions): FormatName {
  const file = input.name;
  const tried = formatNames
    .filter((format) => codecs[format].guessable)
    .map((format) => ({ format, error: objection(format, input, options) as ParseError | undefined }));
  const fitting = tried.filter(({ error }) => !error).map(({ format }) => format);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1)
    throw new ParseError(
      `the content fits several formats: ${fitting.join(', ')}; choose one with format (--format)`,
      { file },
    );
  const delimiter = options.delimiter ?? findDelimiter(text);
  if (delimiter && !text.includes('\0')) return delimiter === '\t' ? 'tsv' : 'csv';
  const { format, error } = tried.reduce((best, other) =>
    (other.error?.line ?? 0) > (best.error?.line ?? 0) ? other : best,
  );
  const reason = error?.message.replace(/^.*?line \d+: /, '');
  throw new ParseError(
    `no format fits; as ${format}, which gets furthest: ${reason}. Name the format with format (--format)`,
    { file, line: error?.line },
  );
}

/** The format that the content proves; failing that, the one that the name implies; failing that, the one that fits. */
export function detectFormat(input: Input, options: FormatOptions): FormatName {
  const { head, name: file } = input;
  const { text } = decodeText(concatenate([...textChunks([head], head)]));
  if (text.trim() === '' && head.length === input.size) throw new ParseError('the input is empty', { file });
  if (/^MATLAB \d/.test(text))
    throw new ParseError(
      'binary MATLAB files are not supported; export as Matrix Market or with save -ascii',
      { file },
    );
  const named = formatOfName(file);
  const proven = formatNames.filter((format) => codecs[format].identifies?.(text, input));
  return proven.find((format) => format === named) ?? proven[0] ?? named ?? guess(input, text, options);
}
