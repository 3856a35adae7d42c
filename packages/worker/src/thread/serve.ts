// The worker's side: it answers the caller's requests.

import { configure } from '@mx/core';
import { collectSharedIfDue, countSharedBytes, halt, prepareWebThreads } from '@mx/core/engine';
import { Buffers, LARGE_BYTES } from '../crossing/buffers.js';
import { decode } from '../crossing/decode.js';
import { Encoder } from '../crossing/encode.js';
import type { CallRequest, Reply, Request } from '../messages.js';
import { workerThreads } from '../worker-threads.js';
import type { Functions } from './functions.js';

const parentPort = workerThreads()?.parentPort;
const kept = new Map<number, { value: unknown; sharedBytes: number }>();
const keptBuffers = new WeakSet<ArrayBuffer>();

function post(reply: Reply, transferList: ArrayBuffer[] = []): void {
  if (parentPort) parentPort.postMessage(reply, transferList);
  else self.postMessage(reply, { transfer: transferList });
}

/** A result's large buffers are moved. Small ones may be constants of a package, and progress is still in use. */
function reply(type: 'progress' | 'result' | 'error', where: string, value: unknown): void {
  const buffers = new Buffers({
    mayMove: (buffer) => type === 'result' && buffer.byteLength >= LARGE_BYTES && !keptBuffers.has(buffer),
  });
  post({ type, value: new Encoder(where, buffers).encode(value) }, buffers.transferList());
}

async function answer(functions: Functions, { name, args, progressAt }: CallRequest): Promise<void> {
  try {
    // This comes before any waiting, since the next request may release a kept value.
    const values = decode(args, (id) => kept.get(id)?.value) as object[];
    if (progressAt !== undefined)
      Object.assign(values[progressAt], {
        onProgress: (progress: unknown) => reply('progress', name, progress),
      });
    await prepareWebThreads();
    reply('result', name, await functions[name](...(values as never[])));
  } catch (error) {
    reply('error', name, error);
  }
}

function handle(functions: Functions, request: Request): void {
  switch (request.type) {
    case 'configure':
      halt.flag = request.haltFlag;
      configure(request.options);
      break;
    case 'call':
      // If even the error cannot be sent, the thread must fail, or the caller would wait for ever.
      answer(functions, request).catch((error) =>
        setTimeout(() => {
          throw error;
        }),
      );
      break;
    case 'keep':
      for (const buffer of request.buffers) keptBuffers.add(buffer);
      kept.set(request.id, { value: decode(request.value), sharedBytes: request.sharedBytes });
      collectSharedIfDue();
      break;
    case 'release':
      countSharedBytes(kept.get(request.id)?.sharedBytes ?? 0);
      kept.delete(request.id);
  }
}

export function serve(functions: Functions): void {
  const onUnreadable = (): never => {
    throw new Error('a request could not be read');
  };
  if (parentPort) {
    parentPort.on('message', (request) => handle(functions, request));
    parentPort.on('messageerror', onUnreadable);
  } else {
    self.onmessage = ({ data }) => handle(functions, data);
    self.onmessageerror = onUnreadable;
  }
  post({ type: 'started' });
}
