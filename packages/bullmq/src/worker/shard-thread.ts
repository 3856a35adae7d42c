// A thread that holds shards, as the worker's own thread sees it.

import { Worker } from 'node:worker_threads';
import type { Message } from '@mx/compute';
import { MxError } from '@mx/core';
import { type Outcome, type Place, type ShardReading, unwrap } from '../protocol.js';

export type Command =
  | { readonly type: 'read'; readonly path: string; readonly reading: ShardReading }
  | { readonly type: 'spill' | 'close' }
  | { readonly type: 'place'; readonly place: Place }
  | { readonly type: 'answer'; readonly message: Message; readonly threads: number };

export interface Posted {
  readonly shard: string;
  readonly command: Command;
}

export class ShardThread {
  private readonly thread: Worker;
  private readonly waiting: { resolve(outcome: Outcome): void; reject(error: Error): void }[] = [];
  /** Why the thread has ended, if it has. */
  failure?: MxError;

  constructor(root: string) {
    // The flags of the process, such as --input-type, are not all valid for a thread.
    this.thread = new Worker(new URL('./mx-shard-thread.js', import.meta.url), {
      workerData: { root },
      execArgv: [],
    })
      .on('message', (outcome: Outcome) => this.waiting.shift()?.resolve(outcome))
      .on('error', (error) => this.fail(error.message))
      .on('exit', () => this.fail('it was stopped'));
  }

  private fail(reason: string): void {
    this.failure ??= new MxError('ENGINE', `a thread of a worker has ended: ${reason}`);
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }

  async ask<Value>(shard: string, command: Command): Promise<Value> {
    if (this.failure) throw this.failure;
    return unwrap(
      await new Promise<Outcome>((resolve, reject) => {
        this.thread.postMessage({ shard, command } satisfies Posted);
        this.waiting.push({ resolve, reject });
      }),
    );
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
