// An Arrow file describes itself in FlatBuffers. The library trusts the lengths of their vectors, so one damaged
// byte could make it fill the memory. They are therefore checked first. A field is known by its slot in its table.

import { viewOf } from '../bytes/byte-reader.js';

const HEADERS = { schema: 1, dictionary: 2, batch: 3 } as const;
const UNION = 14;
const CONTINUATION = -1;

class MetadataChecker {
  private readonly view: DataView;
  /** Every item takes bytes of the file, so there cannot be more items than bytes unless they overlap. */
  private itemsLeft: number;
  /** The most values that any array of a batch claims to have. */
  longestArray = 0;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.itemsLeft = bytes.length;
  }

  /** The footer lists the schema, and the places of the dictionaries and the batches. */
  file(): void {
    const end = this.view.byteLength - 10;
    const footer = this.follow(end - this.view.getInt32(end, true));
    this.schema(this.follow(this.field(footer, 1)));
    for (const block of [...this.items(footer, 2, 24), ...this.items(footer, 3, 24)])
      this.message(this.long(block));
    this.items(footer, 4, 4);
  }

  stream(): void {
    for (let at = 0; at < this.view.byteLength; ) at = this.message(at);
  }

  /** Checks the message at a place, and returns the place after its body. */
  private message(start: number): number {
    const at = start + (this.view.getInt32(start, true) === CONTINUATION ? 8 : 4);
    const length = this.view.getUint32(at - 4, true);
    if (length === 0) return Infinity;
    const message = this.follow(at);
    const kind = this.view.getUint8(this.field(message, 1));
    const header = this.follow(this.field(message, 2));
    if (kind === HEADERS.schema) this.schema(header);
    if (kind === HEADERS.dictionary) this.batch(this.follow(this.field(header, 1)));
    if (kind === HEADERS.batch) this.batch(header);
    this.items(message, 4, 4);
    const end = at + length + (this.field(message, 3) < 0 ? 0 : this.long(this.field(message, 3)));
    if (end > this.view.byteLength) throw new Error('a batch is longer than the file');
    return end;
  }

  private schema(schema: number): void {
    const endianness = this.field(schema, 0);
    if (endianness >= 0 && this.view.getUint8(endianness) !== 0)
      throw new Error('its numbers are big-endian');
    for (const column of this.items(schema, 1, 4)) this.column(this.follow(column));
    this.items(schema, 2, 4);
  }

  private column(column: number): void {
    if (this.view.getUint8(this.field(column, 2)) === UNION)
      this.items(this.follow(this.field(column, 3)), 1, 4);
    for (const child of this.items(column, 5, 4)) this.column(this.follow(child));
    this.items(column, 6, 4);
  }

  private batch(batch: number): void {
    for (const node of this.items(batch, 1, 16))
      this.longestArray = Math.max(this.longestArray, this.long(node));
    const buffers = this.items(batch, 2, 16).length;
    if (this.items(batch, 4, 8).some((count) => this.long(count) > buffers))
      throw new Error('buffers are missing');
  }

  private long(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  /** Where the offset at a place leads. */
  private follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  /** The place of a table's field, or −1 if it is absent. */
  private field(table: number, slot: number): number {
    const slots = table - this.view.getInt32(table, true);
    const offset =
      4 + 2 * slot < this.view.getInt16(slots, true) ? this.view.getInt16(slots + 4 + 2 * slot, true) : 0;
    return offset === 0 ? -1 : table + offset;
  }

  /** The places of the items of a vector, each of `size` bytes. */
  private items(table: number, slot: number, size: number): number[] {
    if (this.field(table, slot) < 0) return [];
    const vector = this.follow(this.field(table, slot));
    const count = this.view.getUint32(vector, true);
    this.itemsLeft -= count;
    if (this.itemsLeft < 0 || vector + 4 + count * size > this.view.byteLength)
      throw new Error('a list in its metadata is longer than the file');
    return Array.from({ length: count }, (_, p) => vector + 4 + p * size);
  }
}

/** Throws if the metadata cannot be true. Returns the most values that any array claims to have. */
export function checkArrowMetadata(bytes: Uint8Array, layout: 'file' | 'stream'): number {
  const checker = new MetadataChecker(bytes);
  checker[layout]();
  return checker.longestArray;
}
