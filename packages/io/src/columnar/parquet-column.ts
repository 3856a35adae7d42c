// One column of a row group of a Parquet file. It is decoded a page at a time, since a row group is often the
// whole file, and the library gives values as JavaScript arrays.

import type { ColumnMetaData, DecodedArray, SchemaTree } from 'hyparquet';
import { viewOf } from '../bytes/byte-reader.js';
import { concatenate } from '../bytes/encoding.js';
import { bytesAt, type Seekable, tooLarge } from '../bytes/input.js';
import type { Reading } from '../formats/codec.js';
import { loadDeflate } from '../libraries/load.js';
import { libraryOf, type ParquetLibrary } from '../libraries/optional.js';
import { checkCountedLevels, checkLevels, checkValues } from './parquet-runs.js';
import { unzstd } from './zstd.js';

type PageHeader = ReturnType<ParquetLibrary['parquetHeader']>;
type Decoder = Parameters<ParquetLibrary['readPage']>[2];

/** About what a value takes while its page is decoded: itself and its two levels, in JavaScript arrays. */
const BYTES_PER_VALUE = 32;

/** What the columns of one file share. */
export class PageDecoder {
  private readonly library: ParquetLibrary;
  /** The memory that the current page of each column takes. */
  private readonly held = new Map<SchemaTree, number>();
  private total = 0;

  constructor(private readonly reading: Reading) {
    this.library = libraryOf(reading, 'hyparquet', 'a Parquet file');
  }

  /**
   * The cells of a column, a page at a time.
   *
   * @param schemaPath - From the root of the schema, through the column, to its one leaf.
   */
  *pages(stored: Seekable, chunk: ColumnMetaData, schemaPath: SchemaTree[]): Generator<ArrayLike<unknown>> {
    const { readPage, convert, assembleNested, DEFAULT_PARSERS: parsers } = this.library;
    const [column, leaf] = [schemaPath[1], schemaPath[schemaPath.length - 1]];
    const { type, path_in_schema: pathInSchema } = chunk;
    const decoder: Decoder = {
      pathInSchema,
      type,
      element: leaf.element,
      schemaPath,
      parsers,
      codec: 'UNCOMPRESSED',
    };
    const assembled = (rows: DecodedArray): ArrayLike<unknown> => {
      const parts = new Map([[leaf.path.join('.'), rows]]);
      assembleNested(parts, column, parsers);
      return parts.get(column.element.name) ?? [];
    };
    const isFlat = column === leaf && column.element.repetition_type !== 'REPEATED';
    let position = 0;
    let dictionary: DecodedArray | undefined;
    // A list may go on in the next page, so the last row of each page waits for that.
    let waiting: unknown[] = [];
    for (let left = Number(chunk.num_values); left > 0; ) {
      const { header, end } = this.headerAt(stored, position);
      const packed = bytesAt(stored, end, header.compressed_page_size);
      if (packed.length !== header.compressed_page_size) throw new Error('a page is longer than its column');
      position = end + packed.length;
      const content = header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header;
      if (!content || content.num_values === 0) continue;
      this.hold(column, BYTES_PER_VALUE * content.num_values + header.uncompressed_page_size);
      const page = this.unpack(packed, header, chunk, schemaPath);
      const plain = { ...header, compressed_page_size: page.length, uncompressed_page_size: page.length };
      const isDictionary = header.type === 'DICTIONARY_PAGE';
      if (!isDictionary && !dictionary && content.encoding.endsWith('_DICTIONARY'))
        throw new Error('a dictionary is missing');
      const { data = [] } = readPage(
        { view: viewOf(page), offset: 0 },
        plain,
        decoder,
        dictionary,
        waiting,
        0,
      );
      if (isDictionary) {
        dictionary = convert(data, decoder);
        continue;
      }
      left -= content.num_values;
      waiting = isFlat || left <= 0 ? [] : (data as unknown[]).splice(-1);
      yield isFlat ? data : assembled(data);
    }
  }

  /** A page's header does not tell its own length. It is short, unless it has long strings as statistics. */
  private headerAt(stored: Seekable, position: number): { header: PageHeader; end: number } {
    for (let length = 1 << 10; ; length *= 32) {
      const reader = { view: viewOf(bytesAt(stored, position, length)), offset: 0 };
      try {
        return { header: this.library.parquetHeader(reader), end: position + reader.offset };
      } catch (error) {
        if (position + length >= stored.size || length >= 1 << 25) throw error;
      }
    }
  }

  private hold(column: SchemaTree, bytes: number): void {
    const { input } = this.reading;
    if (!(bytes >= 0)) throw new Error('a page has no valid size');
    this.total += bytes - (this.held.get(column) ?? 0);
    this.held.set(column, bytes);
    if (this.total > input.maxBytes) throw tooLarge(input, 'a page of each column would take', this.total);
  }

  private decompress(bytes: Uint8Array, length: number, { codec }: ColumnMetaData): Uint8Array {
    const { decompressPage } = this.library;
    if (length === 0) return bytes.subarray(0, 0);
    if (codec === 'UNCOMPRESSED' || codec === 'SNAPPY')
      return decompressPage(bytes, length, codec, undefined);
    const compressors =
      codec === 'ZSTD'
        ? { ZSTD: (): Uint8Array => unzstd(this.reading, bytes, length) }
        : libraryOf(this.reading, 'hyparquet-compressors', `a file compressed with ${codec}`).compressors;
    return decompressPage(bytes, length, codec, compressors);
  }

  /** A page's content, after checking its checksum, if it has one, and its runs. */
  private unpack(
    stored: Uint8Array,
    header: PageHeader,
    chunk: ColumnMetaData,
    path: SchemaTree[],
  ): Uint8Array {
    const {
      crc,
      uncompressed_page_size: length,
      data_page_header: first,
      data_page_header_v2: second,
    } = header;
    if (crc !== undefined && loadDeflate().crc32(stored) !== crc) throw new Error('wrong checksum');
    const repetitions = path.slice(1).map(({ element }) => element.repetition_type);
    const [repeated, defined] = [
      repetitions.filter((kind) => kind === 'REPEATED').length,
      repetitions.filter((kind) => kind !== 'REQUIRED').length,
    ];
    if (header.type !== 'DATA_PAGE_V2' || !second) {
      const page = this.decompress(stored, length, chunk);
      if (!first) return page;
      const { num_values: count, encoding } = first;
      const values = checkCountedLevels(checkCountedLevels(page, repeated, count), defined, count);
      checkValues(values, encoding, chunk.type, count);
      return page;
    }
    // In the second version of a page, the levels are not compressed.
    const { num_values: count, num_nulls: nulls, repetition_levels_byte_length: middle } = second;
    const end = middle + second.definition_levels_byte_length;
    if (!(nulls >= 0 && middle >= 0 && end >= middle)) throw new Error('a page has no valid header');
    checkLevels(stored.subarray(0, middle), repeated, count);
    checkLevels(stored.subarray(middle, end), defined, count);
    const packed = stored.subarray(end);
    const values = second.is_compressed === false ? packed : this.decompress(packed, length - end, chunk);
    checkValues(values, second.encoding, chunk.type, count);
    return concatenate([stored.subarray(0, end), values]);
  }
}
