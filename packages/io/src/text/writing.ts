/** The shortest text that reads back as the same float64, −0 included. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

const CHUNK_CHARACTERS = 1 << 16;

/** Joins small pieces of text into chunks of bytes, so that no string holds a whole file. Bytes pass through. */
export function* encodeChunks(pieces: Iterable<string | Uint8Array>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') pending += piece;
    if (typeof piece === 'string' && pending.length < CHUNK_CHARACTERS) continue;
    if (pending) yield encoder.encode(pending);
    pending = '';
    if (typeof piece !== 'string') yield piece;
  }
  if (pending) yield encoder.encode(pending);
}
