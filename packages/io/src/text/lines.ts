import { concatenate, decodeText, LEGACY_WARNING } from '../bytes/encoding.js';
import { type Input, textOf } from '../bytes/input.js';

/** The input as decoded pieces that end where a line does, with every line break as LF. */
export function* decodedPieces(input: Input, warnings: string[]): Generator<string> {
  const decode = (parts: Uint8Array[]): string => {
    const { text, legacy } = decodeText(concatenate(parts));
    if (legacy && !warnings.includes(LEGACY_WARNING)) warnings.push(LEGACY_WARNING);
    return text.replace(/\r\n?/g, '\n');
  };
  let pending: Uint8Array[] = [];
  for (const chunk of textOf(input)) {
    // A final CR may be half of a CRLF.
    const cut = chunk.findLastIndex((byte, at) => byte === 10 || (byte === 13 && at < chunk.length - 1)) + 1;
    if (cut > 0) {
      yield decode([...pending, chunk.subarray(0, cut)]);
      pending = [];
    }
    pending.push(chunk.subarray(cut));
  }
  yield decode(pending);
}
