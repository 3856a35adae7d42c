// The rows that `run` and `apply` work on, and where each came from.

import type { Matrix, RowBlocks } from '@mx/core';
import type { TextUnit } from './source-flags.js';

export interface Source<Data = Matrix | RowBlocks | readonly string[]> {
  readonly data: Data;
  /** The files whose rows follow each other in `data`. */
  readonly parts: readonly { readonly file: string; readonly rows: number }[];
  readonly rowLabels?: readonly string[];
  /** The heading of the column that the row labels came from. */
  readonly labelName?: string;
  readonly colLabels?: readonly string[];
  /** Set if the files were plain text. */
  readonly unit?: TextUnit;
  /** Set if the texts came from a table. */
  readonly textColumn?: string | number;
  /** What was left out or guessed. */
  readonly notes: readonly string[];
}

/** A source whose rows need not be at hand, because workers may hold them. */
export type KnownSource = Source<{ readonly rows: number; readonly cols: number } | readonly string[]>;

export function textsOf({ data }: KnownSource): readonly string[] | undefined {
  return Array.isArray(data) ? data : undefined;
}

/** What `mx run` adds to a model of texts, so that `mx apply` reads new files in the same way. */
export interface SavedReading extends Pick<Source, 'unit' | 'textColumn'> {
  readonly version: 1;
}
