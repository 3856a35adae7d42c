// An HDF5 file, as far as the readers of matrices need it, on top of h5wasm.

import { ParseError } from '@mx/core';
import type { Dataset, Group, File as LibraryFile } from 'h5wasm';
import { decodeNumbers, type NumberCode, type Numbers } from '../arrays/number-types.js';
import { bytesOf } from '../bytes/byte-reader.js';
import { type Seekable, seekable, tooLarge } from '../bytes/input.js';
import type { Reading } from '../formats/codec.js';
import { guarded, type Libraries, libraryOf } from '../libraries/optional.js';
import { isBrokenHeap } from './global-heap.js';

/** HDF5's numbers for the classes of types. Python stores booleans as an enumeration. */
const CLASSES = { integer: 0, float: 1, string: 3, compound: 6, enumeration: 8 } as const;
/** The filters that h5wasm has built in: gzip, shuffle, Fletcher-32, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;
/** About what a label takes in memory. */
const BYTES_PER_LABEL = 64;

/** The parts of a file in Emscripten's file system that make it read from elsewhere. */
interface FileNode {
  usedBytes: number;
  stream_ops: object;
}

let opened = 0;

/** Shows the input to the library as a file, without a copy. The library sees no other file. */
function mount({ FS }: Libraries['h5wasm'], source: Seekable): string {
  const path = `/mx-${opened++}-${Math.random().toString(36).slice(2)}`;
  FS?.writeFile(path, new Uint8Array(0));
  const node = FS?.lookupPath(path, {}).node as unknown as FileNode;
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, memory: Int8Array, offset: number, length: number, position: number): number {
      const bytes = bytesOf(memory.subarray(offset, offset + length));
      const count = source.read(bytes, position);
      // Without its signature, the library refuses the heap as it does any other damage.
      if (isBrokenHeap(source, bytes.subarray(0, count), position)) bytes[0] = 0;
      return count;
    },
  };
  return path;
}

export class Hdf5File {
  private readonly library: Libraries['h5wasm'];
  private readonly path: string;
  private file?: LibraryFile;

  constructor(private readonly reading: Reading) {
    this.library = libraryOf(reading, 'h5wasm', 'an HDF5 file');
    this.path = mount(this.library, seekable(reading.input));
  }

  readonly error = (reason: string): ParseError => new ParseError(reason, { file: this.reading.input.name });

  close(): void {
    try {
      this.attempt(() => this.file?.close());
    } finally {
      this.library.Module.deactivate_throwing_error_handler();
      this.library.FS?.unlink(this.path);
    }
  }

  kindOf(path: string): 'group' | 'dataset' | undefined {
    const steps = path.split('/');
    if (path !== '' && !this.children(steps.slice(0, -1).join('/')).includes(steps[steps.length - 1]))
      return undefined;
    const entity = this.entity(path);
    return entity instanceof this.library.Group
      ? 'group'
      : entity instanceof this.library.Dataset
        ? 'dataset'
        : undefined;
  }

  /** The names in a group; none for anything else. */
  children(path: string): string[] {
    return this.kindOf(path) === 'group' ? this.attempt(() => (this.entity(path) as Group).keys()) : [];
  }

  attribute(path: string, name: string): unknown {
    return this.attempt(() => (this.entity(path) as Group).attrs[name]?.json_value);
  }

  shape(path: string): number[] {
    return this.attempt(() => this.dataset(path).shape ?? []);
  }

  isNumeric(path: string): boolean {
    const { type } = this.attempt(() => this.dataset(path).metadata);
    return type === CLASSES.integer || type === CLASSES.float || type === CLASSES.enumeration;
  }

  /** How many rows are stored together, and so are best read together. */
  chunkRows(path: string): number {
    return this.attempt(() => this.dataset(path).metadata.chunks?.[0] ?? 1);
  }

  /** The values of a dataset's rows from `from` up to `to`. */
  numbers(path: string, from: number, to: number): Numbers {
    const { warnings } = this.reading.description;
    if (!this.isNumeric(path)) throw this.error(`the dataset ${path} holds no numbers`);
    if (from === to) return new Float64Array(0);
    const dataset = this.dataset(path);
    const filter = this.attempt(() => dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER));
    if (filter) {
      const name = JSON.stringify(filter.name.slice(0, 20));
      throw this.error(
        `the dataset ${path} is compressed with ${name}; write it again with gzip or no compression`,
      );
    }
    return this.attempt(() => {
      const { Module } = this.library;
      const { type, size, signed, shape } = dataset.metadata;
      const kind = type === CLASSES.float ? 'f' : signed ? 'i' : 'u';
      const code = `${kind}${size}`;
      if (!/^(f[248]|[iu][1248])$/.test(code))
        throw this.error(`the numbers in ${path} are of an unsupported size`);
      const count = [to - from, ...(shape ?? []).slice(1)];
      const length = count.reduce((x, y) => x * y, size);
      // The library's own `slice` does not know float16, so the bytes are fetched here. They are little-endian.
      const at = length < 2 ** 31 ? Module._malloc(length) : 0;
      if (at === 0)
        throw tooLarge({ ...this.reading.input, maxBytes: 2 ** 31 }, 'one piece would take', length);
      try {
        const [counts, offsets, strides] = [
          count,
          count.map((_, axis) => (axis === 0 ? from : 0)),
          count.map(() => 1),
        ].map((sizes) => sizes.map(BigInt));
        Module.get_dataset_data(dataset.file_id, dataset.path, counts, offsets, strides, BigInt(at));
        const bytes = Module.HEAPU8.slice(at, at + length);
        return decodeNumbers(bytes, { code: code as NumberCode }, warnings);
      } finally {
        Module._free(at);
      }
    });
  }

  /** A whole vector of numbers. */
  vector(path: string): Numbers {
    const { allowance, name } = this.reading.input;
    const [length = 0, ...more] = this.shape(path);
    if (more.length > 0) throw this.error(`the dataset ${path} is not a vector`);
    allowance.hold(8 * length, name);
    return this.numbers(path, 0, length);
  }

  /** A vector of `count` names, or the first field of as many records. Undefined if the dataset is anything else. */
  labels(path: string, count: number): string[] | undefined {
    if (this.kindOf(path) !== 'dataset' || this.shape(path).join() !== String(count)) return undefined;
    if (this.isNumeric(path)) return Array.from(this.vector(path), String);
    const { allowance, name } = this.reading.input;
    return this.attempt(() => {
      const dataset = this.dataset(path);
      const { type, size, vlen } = dataset.metadata;
      if (type !== CLASSES.string && type !== CLASSES.compound) return undefined;
      allowance.hold((BYTES_PER_LABEL + (vlen ? 0 : size)) * count, name);
      return Array.from(dataset.value as unknown[], (label) =>
        String(Array.isArray(label) ? label[0] : label),
      );
    });
  }

  private entity(path: string): unknown {
    return this.attempt(() => {
      this.file ??= new this.library.File(this.path, 'r');
      return this.file.get(`/${path}`);
    });
  }

  private dataset(path: string): Dataset {
    if (this.kindOf(path) !== 'dataset') throw this.error(`the file has no dataset ${path}`);
    return this.entity(path) as Dataset;
  }

  /** Without the handler, the library prints its errors and goes on with whatever is in its memory. */
  private attempt<Result>(work: () => Result): Result {
    const damaged = (reason: string): ParseError =>
      this.error(
        `the HDF5 file is damaged or cut short (${/ in \w+\(\): (.*?) +major:/.exec(reason)?.[1] ?? reason})`,
      );
    return guarded(damaged, () => {
      this.library.Module.activate_throwing_error_handler();
      return work();
    });
  }
}
