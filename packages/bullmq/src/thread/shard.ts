// One file of a run, as the thread that computes on it holds it.

import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Block, Message, PlacedBlock } from '@mx/compute';
import { asBlock, createShardHolder, type ShardReply, valuesOf } from '@mx/compute/engine';
import { FileError, MxError } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { digestOf, type Place, READ_OPTIONS, type ShardFacts, type ShardReading } from '../protocol.js';
import { type ShardResults, STEPS, saveStep } from '../steps.js';
import type { ShardSum } from '../tree-sum.js';
import type { Root } from '../worker/root.js';
import { writeResults } from './write-results.js';

function accessing<Result>(file: string, doing: string, access: () => Result): Result {
  try {
    return access();
  } catch (cause) {
    throw new FileError(`cannot ${doing} ${file}: ${(cause as Error).message}`, { file, cause });
  }
}

export class Shard {
  /** The rows, or the descriptor and size of the temporary file that has them. */
  private rows?: Block | { readonly descriptor: number; readonly size: number };
  private count = 0;
  private first = 0;
  private holder?: (message: Message) => ShardReply;

  constructor(
    private readonly root: Root,
    private readonly path: string,
  ) {}

  async read(reading: ShardReading): Promise<ShardFacts> {
    const { root, path } = this;
    // Given a path, the reader would open the label files beside it, wherever they lead.
    const real = root.toRead(path);
    const bytes = accessing(path, 'read', () => readFileSync(real));
    const labels = `${path}.clabel`;
    const { matrix, format, colLabels, texts, warnings } = await readMatrix(bytes, {
      ...Object.fromEntries(READ_OPTIONS.map((name) => [name, reading[name]])),
      precision: reading.precision ?? 'double',
      name: path,
      colLabelsFile: root.has(labels) ? root.toRead(labels) : undefined,
    });
    if (texts)
      throw new MxError(
        'UNSUPPORTED',
        `${path} holds texts, but workers take only numbers; count the terms first`,
      );
    const block = asBlock(path, matrix);
    this.rows = block;
    this.count = block.rows;
    return {
      rows: block.rows,
      cols: block.cols,
      mayBeWider: format === 'libsvm',
      single: block.precision === 'single',
      bytes: valuesOf(block).byteLength + (block.kind === 'sparse' ? block.colIndices.byteLength : 0),
      colLabels,
      labelsDigest: colLabels && digestOf(colLabels),
      warnings,
    };
  }

  /** Moves the rows to a file without a name, which vanishes when the process ends in any way. */
  spill(): void {
    const bytes = serialize(this.rows);
    accessing(this.path, 'write under the root a temporary copy of', () => {
      const file = join(this.root.folder, `.mx-${randomUUID()}.tmp`);
      const descriptor = openSync(file, 'wx+');
      this.rows = { descriptor, size: bytes.length };
      rmSync(file);
      writeFileSync(descriptor, bytes);
    });
  }

  private block(): Block {
    if (!this.rows || 'kind' in this.rows) return this.rows as Block;
    const { descriptor, size } = this.rows;
    const bytes = Buffer.allocUnsafeSlow(size);
    accessing(this.path, 'read the temporary copy of', () => {
      for (let at = 0; at < size; ) {
        const count = readSync(descriptor, bytes, at, Math.min(size - at, 2 ** 30), at);
        if (count === 0) throw new Error('it ends too soon');
        at += count;
      }
    });
    return deserialize(bytes);
  }

  /** Makes the shard ready for messages. One without rows is no block of the data, and so has no holder. */
  place({ index, first, cols }: Place): void {
    if (this.count === 0) return;
    const blocks = (): PlacedBlock[] => [{ block: { ...this.block(), cols }, index: 0, first: 0 }];
    const keep = this.rows !== undefined && 'kind' in this.rows;
    const data = { rows: this.count, cols, resident: false, blocks };
    this.first = first;
    this.holder = createShardHolder(data, STEPS, { index, first, keep }).answer;
  }

  async answer(message: Message): Promise<ShardSum> {
    const { shares = [], state, usedState } = this.ask(message) ?? {};
    if (message.type !== 'pass' || message.calls[0].step !== saveStep.name || shares.length === 0)
      return { shares, items: state ? [state] : [], usedState };
    const written = await writeResults(this.root, this.path, shares[0].result as ShardResults);
    return { shares: [{ ...shares[0], result: written }], items: [] };
  }

  private ask(message: Message): ShardReply | undefined {
    try {
      return this.holder?.(message);
    } catch (thrown) {
      const error = thrown as Error & { row?: number };
      const row =
        error.row === undefined ? '' : ` (row ${error.row - this.first} of that file, counted from 0)`;
      throw Object.assign(error, { file: this.path, message: `${this.path}: ${error.message}${row}` });
    }
  }

  close(): void {
    this.holder?.({ type: 'close' });
    if (this.rows && 'descriptor' in this.rows) closeSync(this.rows.descriptor);
  }
}
