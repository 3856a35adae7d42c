import { cluto } from './cluto.js';
import type { Codec } from './codec.js';
import { comirvaXml } from './comirva-xml.js';
import { csv, tsv } from './csv.js';
import { denseText, jama, matlabAscii } from './dense-text.js';
import { harwellBoeing, rutherfordBoeing } from './harwell-boeing.js';
import { jnt } from './jnt.js';
import { json } from './json.js';
import { libsvm } from './libsvm.js';
import { matlabSparse } from './matlab-sparse.js';
import { matrixMarket } from './matrix-market.js';
import { npy } from './npy.js';
import { npz } from './npz.js';
import { svdlibcDenseBinary, svdlibcSparseBinary } from './svdlibc-binary.js';
import { svdlibcDenseText, svdlibcSparseText } from './svdlibc-text.js';

/** Every format that can be read and written. */
export const formatNames = [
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
] as const;

export type FormatName = (typeof formatNames)[number];

export const codecs: Readonly<Record<FormatName, Codec>> = {
  'matrix-market': matrixMarket,
  npy,
  npz,
  'harwell-boeing': harwellBoeing,
  'rutherford-boeing': rutherfordBoeing,
  'comirva-xml': comirvaXml,
  json,
  libsvm,
  'svdlibc-dense-binary': svdlibcDenseBinary,
  'svdlibc-sparse-binary': svdlibcSparseBinary,
  cluto,
  'svdlibc-dense-text': svdlibcDenseText,
  'svdlibc-sparse-text': svdlibcSparseText,
  jnt,
  'matlab-sparse': matlabSparse,
  'dense-text': denseText,
  'matlab-ascii': matlabAscii,
  jama,
  csv,
  tsv,
};

export function formatOfName(file: string | undefined): FormatName | undefined {
  const name = file?.toLowerCase().replace(/\.gz$/, '') ?? '';
  return formatNames.find((format) =>
    codecs[format].extensions.some((extension) => name.endsWith(extension)),
  );
}
