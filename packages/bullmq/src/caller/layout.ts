// How the shards make up one matrix.

import type { DataShape } from '@mx/compute';
import { type Precision, ShapeError } from '@mx/core';
import type { Place, ShardFacts, ShardFile } from '../protocol.js';

/** What the workers found in the files. */
export interface ShardedData {
  readonly rows: number;
  readonly cols: number;
  readonly colLabels?: readonly string[];
  /** In the order of their rows, with their paths from the workers' root. */
  readonly files: readonly { readonly file: string; readonly rows: number }[];
  readonly warnings: readonly string[];
}

export interface Layout {
  readonly data: ShardedData;
  readonly shape: DataShape;
  readonly precision: Precision;
  readonly places: readonly Place[];
}

/** Refuses shards whose columns differ. */
export function layOut(files: readonly ShardFile[], facts: readonly ShardFacts[]): Layout {
  const cols = facts.reduce((most, shard) => Math.max(most, shard.cols), 0);
  const widest = files[facts.findIndex((shard) => shard.cols === cols)].path;
  const named = facts.findIndex(({ labelsDigest }) => labelsDigest);
  let rows = 0;
  let index = 0;
  const places = facts.map((shard, s) => {
    const { path } = files[s];
    if (shard.cols < cols && shard.rows > 0 && !shard.mayBeWider)
      throw new ShapeError(`${path} has ${shard.cols} columns, but ${widest} has ${cols}`);
    if (shard.labelsDigest && shard.labelsDigest !== facts[named].labelsDigest)
      throw new ShapeError(
        `${path} and ${files[named].path} name their columns differently; shards must have the same columns in the same order`,
      );
    const place = { index, first: rows, cols };
    rows += shard.rows;
    if (shard.rows > 0) index++;
    return place;
  });
  if (rows === 0) throw new ShapeError('the files have no rows');
  const { colLabels } = facts[0];
  return {
    data: {
      rows,
      cols,
      colLabels: colLabels?.length === cols ? colLabels : undefined,
      files: files.map(({ path }, s) => ({ file: path, rows: facts[s].rows })),
      warnings: facts.flatMap(({ warnings }, s) => warnings.map((warning) => `${files[s].path}: ${warning}`)),
    },
    shape: { rows, cols, resident: false },
    precision: facts.every(({ single }) => single) ? 'single' : 'double',
    places,
  };
}
