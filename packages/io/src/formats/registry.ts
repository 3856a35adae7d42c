import { arrow } from './arrow.js';
import type { Codec } from './codec.js';
import { hdf5 } from './hdf5.js';
import { matlabBinary } from './matlab-binary.js';
import { npy } from './npy.js';
import { npz } from './npz.js';
import { parquet } from './parquet.js';
import { safetensors } from './safetensors.js';
import { svdlibcDenseBinary, svdlibcSparseBinary } from './svdlibc-binary.js';
import { type TextFormatName, textCodecs } from './text-formats.js';
import { bvecs, fvecs, ivecs } from './vecs.js';
import { xlsx } from './xlsx.js';

export type BinaryFormatName =
  | 'npy'
  | 'npz'
  | 'xlsx'
  | 'parquet'
  | 'arrow'
  | 'hdf5'
  | 'matlab'
  | 'safetensors'
  | 'fvecs'
  | 'ivecs'
  | 'bvecs'
  | 'svdlibc-dense-binary'
  | 'svdlibc-sparse-binary';

/** In the order in which detection tries them. */
export const binaryCodecs: Readonly<Record<BinaryFormatName, Codec>> = {
  npy,
  npz,
  xlsx,
  parquet,
  arrow,
  hdf5,
  matlab: matlabBinary,
  safetensors,
  fvecs,
  ivecs,
  bvecs,
  'svdlibc-dense-binary': svdlibcDenseBinary,
  'svdlibc-sparse-binary': svdlibcSparseBinary,
};

export type FormatName = TextFormatName | BinaryFormatName;

/** Every format that can be both read and written. */
export const formatNames: readonly FormatName[] = [
  'matrix-market',
  'npy',
  'npz',
  'harwell-boeing',
  'rutherford-boeing',
  'comirva-xml',
  'json',
  'libsvm',
  'svdlibc-dense-binary',
  'svdlibc-sparse-binary',
  'cluto',
  'svdlibc-dense-text',
  'svdlibc-sparse-text',
  'jnt',
  'matlab-sparse',
  'dense-text',
  'matlab-ascii',
  'jama',
  'csv',
  'tsv',
];

type WritingCodec = Codec & Required<Pick<Codec, 'write'>>;

function withWriter([name, codec]: [string, Codec]): [string, WritingCodec] {
  const refuse = (): never => {
    throw new RangeError(`the ${name} format can be read, but not written`);
  };
  return [name, { write: refuse, ...codec }];
}

export const codecs = Object.fromEntries(
  Object.entries({ ...binaryCodecs, ...textCodecs }).map(withWriter),
) as Readonly<Record<FormatName, WritingCodec>>;

/** Every format that can be read. */
export const readableFormatNames = Object.keys(codecs) as readonly FormatName[];

/**
 * The format that a file's ending stands for, with or without `.gz`. An ending such as `.txt` stands for none.
 *
 * @example
 * formatOfName('counts.mtx.gz'); // => 'matrix-market'
 */
export function formatOfName(file: string | undefined): FormatName | undefined {
  const name = file?.toLowerCase().replace(/\.gz$/, '') ?? '';
  return readableFormatNames.find((format) =>
    codecs[format].extensions.some((extension) => name.endsWith(extension)),
  );
}
