import { cluto } from './cluto.js';
import type { Codec } from './codec.js';
import { matrixMarket } from './matrix-market.js';

export type FormatName = 'matrix-market' | 'cluto';

/** In the order in which content is tried: formats that identify themselves come first. */
export const codecs: Readonly<Record<FormatName, Codec>> = { 'matrix-market': matrixMarket, cluto };

/** Every format that can be read and written. */
export const formatNames = Object.keys(codecs) as readonly FormatName[];

export function formatOfName(file: string | undefined): FormatName | undefined {
  const name = file?.toLowerCase() ?? '';
  return formatNames.find((format) =>
    codecs[format].extensions.some((extension) => name.endsWith(extension)),
  );
}
