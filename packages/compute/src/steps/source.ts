// The rows that a holder's steps see: the data set's own, or what conversions have made of them.

import { type Block, denseBlock } from '../blocks/block.js';
import type { DataSet } from '../blocks/data-set.js';

/** Where a block's rows lie among those that one holder has. */
export interface Span {
  readonly start: number;
  readonly rows: number;
}

/** One block of a source. */
export interface Piece {
  readonly index: number;
  readonly first: number;
  /** The block's span in the data set, and then after each conversion. */
  readonly spans: readonly Span[];
  /** Makes the block, which may use the current workspace scope. */
  block(): Block;
}

export interface Source {
  /** The number of conversions that lead to it. */
  readonly depth: number;
  /** Starts a pass. If no entries are wanted, the blocks may lack their columns, and the data may not be read. */
  pieces(withEntries: boolean): Iterable<Piece>;
}

export function spanOf({ spans }: Piece): Span {
  return spans[spans.length - 1];
}

function outline(rows: number): () => Block {
  return () => denseBlock(rows, 0, new Float64Array(0));
}

export function sourceOf(data: DataSet): Source {
  let outlines: readonly Piece[] | undefined;
  function* read(): Generator<Piece> {
    const seen: Piece[] = [];
    let start = 0;
    for (const { block, index, first } of data.blocks()) {
      const place = { index, first, spans: [{ start, rows: block.rows }] };
      yield { ...place, block: () => block };
      seen.push({ ...place, block: outline(block.rows) });
      start += block.rows;
    }
    outlines = seen;
  }
  return { depth: 0, pieces: (withEntries) => (!withEntries && outlines) || read() };
}

/**
 * The blocks that `convert` makes of another source's.
 *
 * @param needsEntries - Whether `convert` uses the entries of its piece.
 * @param counts - The number of rows that it leaves in each block of the whole data, if it leaves some out.
 */
export function convertedSource(
  parent: Source,
  convert: (piece: Piece) => Block,
  needsEntries: boolean,
  counts?: readonly number[],
): Source {
  const firsts = [0];
  for (const count of counts ?? []) firsts.push(firsts[firsts.length - 1] + count);
  return {
    depth: parent.depth + 1,
    *pieces(withEntries): Generator<Piece> {
      let start = 0;
      for (const piece of parent.pieces(withEntries && needsEntries)) {
        const { index, spans } = piece;
        const rows = counts ? counts[index] : spanOf(piece).rows;
        yield {
          index,
          first: counts ? firsts[index] : piece.first,
          spans: [...spans, { start, rows }],
          block: withEntries ? () => convert(piece) : outline(rows),
        };
        start += rows;
      }
    },
  };
}

/** The blocks of the data set again, with the spans that the conversions up to `latest` have given them. */
export function restoredSource(original: Source, latest: Source): Source {
  return {
    depth: latest.depth + 1,
    *pieces(withEntries): Generator<Piece> {
      const outlines = [...latest.pieces(false)];
      let b = 0;
      for (const piece of original.pieces(withEntries))
        yield { ...piece, spans: [...outlines[b++].spans, spanOf(piece)] };
    },
  };
}

/** Makes the blocks of a source now, in the current workspace scope, and keeps them for all passes. */
export function keptSource(source: Source): Source {
  const pieces = Array.from(source.pieces(true), (piece) => {
    const block = piece.block();
    return { ...piece, block: () => block };
  });
  return { depth: source.depth, pieces: () => pieces };
}
