// SciPy's sparse .npz in its five layouts, and NumPy's bundles of dense arrays: ZIP archives of .npy members.

import { ParseError } from '@mx/core';
import { MAX_DIMENSION } from '@mx/core/engine';
import { compress } from '@mx/sparse/engine';
import { ByteReader } from '../bytes/byte-reader.js';
import { startsWith } from '../bytes/encoding.js';
import { type Input, inMemory, openInput } from '../bytes/input.js';
import { unzip, zipChunks } from '../bytes/zip.js';
import { type Codec, declare, type Reading } from './codec.js';
import { npyChunks, readNpy, readNpyHeader, valueType } from './npy.js';
import { denseValues, entryCount } from './walk.js';

interface Member {
  readonly shape: number[];
  readonly length: number;
  /** The value at a place in row-major order. */
  at(p: number): number;
}

class Archive {
  readonly members: Map<string, Uint8Array>;

  constructor(private readonly input: Input) {
    this.members = unzip(input);
  }

  error(reason: string): ParseError {
    return new ParseError(reason, { file: this.input.name });
  }

  open(name: string): Input {
    const bytes = this.members.get(`${name}.npy`);
    if (!bytes) throw this.error(`the archive has no member ${JSON.stringify(name)}`);
    return openInput(
      inMemory(bytes, `${this.input.name ?? 'the archive'}, member ${name}`),
      this.input.maxBytes,
    );
  }

  array(name: string): Member {
    const reader = new ByteReader(this.open(name));
    const header = readNpyHeader(reader);
    const { shape, byColumns } = header;
    const { size, get } = valueType(reader, header);
    const length = shape.reduce((x, y) => x * y, 1);
    const view = reader.take(size * length);
    const stored = (p: number): number => {
      let place = 0;
      for (let axis = shape.length - 1, rest = p; axis >= 0; rest = Math.floor(rest / shape[axis--]))
        place = place * shape[axis] + (rest % shape[axis]);
      return place;
    };
    const at = (p: number): number => {
      if (!(p >= 0 && p < length)) throw this.error(`the member ${name} is too short`);
      return get(view, byColumns ? stored(p) : p);
    };
    return { shape, length, at };
  }
}

type Entries = Generator<[i: number, j: number, value: number]>;

function* compressedEntries(archive: Archive, data: Member, layout: string): Entries {
  const [indices, pointers] = [archive.array('indices'), archive.array('indptr')];
  const [, height = 1, width = 1] = data.shape;
  for (let line = 0; line + 1 < pointers.length; line++) {
    if (!(pointers.at(line) <= pointers.at(line + 1)))
      throw archive.error('the pointers in indptr must rise');
    for (let p = pointers.at(line); p < pointers.at(line + 1); p++) {
      const index = indices.at(p);
      if (layout === 'csc') yield [index, line, data.at(p)];
      else
        for (let q = 0; q < height * width; q++)
          yield [
            line * height + Math.floor(q / width),
            index * width + (q % width),
            data.at(p * height * width + q),
          ];
    }
  }
}

function* coordinateEntries(archive: Archive, data: Member): Entries {
  const joined = archive.members.has('coords.npy');
  const [rows, cols] = (joined ? ['coords', 'coords'] : ['row', 'col']).map((name) => archive.array(name));
  for (let p = 0; p < data.length; p++) yield [rows.at(p), cols.at(joined ? data.length + p : p), data.at(p)];
}

function* diagonalEntries(archive: Archive, data: Member, rows: number, cols: number): Entries {
  const offsets = archive.array('offsets');
  for (let p = 0; p < data.length; p++) {
    const j = p % data.shape[1];
    const i = j - offsets.at(Math.floor(p / data.shape[1]));
    if (i >= 0 && i < rows && j < cols && data.at(p) !== 0) yield [i, j, data.at(p)];
  }
}

function* readSparse(archive: Archive, reading: Reading): Generator<void> {
  const layout = new TextDecoder().decode(archive.open('format').head.subarray(-12)).replace(/[^a-z]/g, '');
  const [shape, data] = [archive.array('shape'), archive.array('data')];
  const [rows, cols] = [shape.at(0), shape.at(1)];
  const within = (index: number, size: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < size;
  if (shape.length !== 2 || !within(rows, MAX_DIMENSION) || !within(cols, MAX_DIMENSION))
    throw archive.error('the shape is not that of a matrix');
  if (!['csr', 'csc', 'bsr', 'coo', 'dia'].includes(layout))
    throw archive.error(`the sparse layout ${JSON.stringify(layout)} is unknown`);
  declare(
    reading,
    { remaining: Infinity, error: (reason) => archive.error(reason) },
    { rows, cols, dense: false, entries: data.length },
    0,
  );
  const entries =
    layout === 'coo'
      ? coordinateEntries(archive, data)
      : layout === 'dia'
        ? diagonalEntries(archive, data, rows, cols)
        : compressedEntries(archive, data, layout);
  for (const [i, j, value] of entries) {
    if (!within(i, rows) || !within(j, cols))
      throw archive.error(`entry (${i}, ${j}) lies outside the ${rows}×${cols} matrix`);
    if (reading.batch.push(i, j, value)) yield;
  }
}

export const npz: Codec = {
  extensions: ['.npz'],
  options: ['member'],
  identifies: (_, { head }) => startsWith(head, 0x50, 0x4b, 3, 4),
  read(reading) {
    const archive = new Archive(reading.input);
    if (archive.members.has('format.npy') && reading.options.member === undefined)
      return readSparse(archive, reading);
    const names = [...archive.members.keys()]
      .filter((name) => name.endsWith('.npy'))
      .map((name) => name.slice(0, -4));
    if (names.length === 0)
      throw archive.error('this ZIP archive holds no NumPy array; a spreadsheet must be saved as CSV first');
    if (names.length > 1 && reading.options.member === undefined)
      throw archive.error(
        `the archive holds the arrays ${names.join(', ')}; choose one with member (--member)`,
      );
    return readNpy({ ...reading, input: archive.open(reading.options.member ?? names[0]) });
  },
  *write({ source, dense }) {
    const { rows, cols } = source;
    if (dense) {
      yield* zipChunks({ 'arr_0.npy': npyChunks('<f8', [rows, cols], denseValues(source)) });
      return;
    }
    const entries = yield* entryCount(source);
    function* parts(name: 'values' | 'colIndices' | 'rowPointers'): Generator<ArrayBufferView> {
      let before = 0;
      if (name === 'rowPointers') yield Int32Array.of(0);
      for (const [block] of source.blocks()) {
        const a = compress(block);
        yield name === 'rowPointers' ? a.rowPointers.subarray(1).map((pointer) => before + pointer) : a[name];
        before += a.values.length;
      }
    }
    yield* zipChunks({
      'format.npy': npyChunks('|S3', [], [new TextEncoder().encode('csr')]),
      'shape.npy': npyChunks('<i4', [2], [Int32Array.of(rows, cols)]),
      'data.npy': npyChunks('<f8', [entries], parts('values')),
      'indices.npy': npyChunks('<i4', [entries], parts('colIndices')),
      'indptr.npy': npyChunks('<i4', [rows + 1], parts('rowPointers')),
    });
  },
};
