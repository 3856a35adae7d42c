import { asVector, checkChoice, checkInteger, isList, MAX_DIMENSION, shapeError } from '@mx/core/engine';
import type { SparseVector } from '@mx/sparse';
import { Batch } from '../formats/codec.js';
import { anchored, type PathLike, toPath } from './paths.js';
import { Spool, type SpoolOptions } from './spool.js';
import { formatToWrite, type WriteOptions, writeMatrix } from './write.js';

export interface MatrixWriterOptions extends WriteOptions, SpoolOptions {
  /** What each pushed vector is. Default `'rows'`. */
  readonly by?: 'rows' | 'columns';
  /** The vectors' length. Default: that of the longest, with zeros to make up the others. */
  readonly length?: number;
}

/**
 * Writes a file of any format and size a row or a column at a time. It is sparse if any vector is. Nothing
 * appears at the path until `finish`.
 */
export class MatrixWriter {
  private readonly spool: Spool;
  private readonly batch = new Batch();
  private count = 0;
  private longest = 0;
  private dense = true;
  private ended = false;
  private readonly path: string;

  constructor(
    path: PathLike,
    private readonly options: MatrixWriterOptions = {},
  ) {
    checkChoice('MatrixWriter', 'by', options.by ?? 'rows', ['rows', 'columns']);
    checkInteger('MatrixWriter', 'length', options.length ?? 0, 0, MAX_DIMENSION);
    formatToWrite(toPath(path), options);
    this.path = anchored(toPath(path));
    this.spool = new Spool(options);
  }

  push(vector: SparseVector | ArrayLike<number>): void {
    this.checkOpen('push');
    const sparse = isList(vector) ? undefined : (vector as SparseVector);
    const values = sparse?.values ?? asVector('push', vector as ArrayLike<number>);
    if (vector.length !== (this.options.length ?? vector.length))
      throw shapeError(`push: expected a vector of length ${this.options.length}, got ${vector.length}`);
    for (const [p, value] of values.entries())
      if (!Object.is(value, 0) && this.batch.push(this.count, sparse ? sparse.indices[p] : p, value))
        this.drain();
    this.dense &&= !sparse;
    this.longest = Math.max(this.longest, vector.length);
    this.count++;
  }

  /** Writes the file. */
  async finish(): Promise<void> {
    this.checkOpen('finish');
    this.drain();
    this.ended = true;
    const length = this.options.length ?? this.longest;
    const rows =
      this.options.by === 'columns'
        ? this.spool.toRows(length, this.count, this.dense)
        : this.spool.toRows(this.count, length, this.dense);
    try {
      await writeMatrix(this.path, rows, this.options);
    } finally {
      rows.close();
    }
  }

  /** Discards what was pushed, and leaves the path as it was. */
  abort(): void {
    this.ended = true;
    this.spool.close();
  }

  private checkOpen(where: string): void {
    if (this.ended)
      throw new RangeError(`${where}: the writer of ${this.path} has finished, failed or been aborted`);
  }

  private drain(): void {
    try {
      this.spool.add(this.batch, this.options.by === 'columns');
    } catch (error) {
      // Part of a vector may be lost, so the writer must not be used again.
      this.abort();
      throw error;
    }
    this.batch.count = 0;
  }
}
