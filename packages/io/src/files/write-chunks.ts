// Writing to a descriptor in such a way that neither a slow reader nor a long file delays an abort.

import { closeSync, constants, openSync, write } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { StreamDestination } from './destination.js';
import { hasCode } from './file-error.js';

const LONGEST_WAIT_MS = 20;
/** A busy reader empties a pipe in far less than a timer's shortest delay, so the first retries come at once. */
const QUICK_RETRIES = 20;

/** Repeats an attempt for as long as it fails with `code`. */
async function retrying<T>(code: string, attempt: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let retries = 1; ; retries++) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (!hasCode(error, code)) throw error;
    }
    if (retries <= QUICK_RETRIES) await setImmediate();
    else await setTimeout(Math.min(retries - QUICK_RETRIES, LONGEST_WAIT_MS));
  }
}

/** One system call, which may take only some of the bytes. If `signal` aborts, the call is left to itself. */
function writeSome(descriptor: number, bytes: Uint8Array, signal?: AbortSignal): Promise<number> {
  return new Promise((resolve, reject) => {
    const abandon = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abandon, { once: true });
    write(descriptor, bytes, (error, count) => {
      signal?.removeEventListener('abort', abandon);
      if (error) reject(error);
      else resolve(count);
    });
  });
}

/**
 * Writes at the descriptor's position, and lets the event loop run after every chunk, even an empty one.
 *
 * @param mayBlock - Whether a write may never return. It is then abandoned on an abort, which is safe only with a
 * descriptor that the caller does not go on to close.
 */
export async function writeChunks(
  descriptor: number,
  chunks: Iterable<Uint8Array>,
  signal?: AbortSignal,
  mayBlock = false,
): Promise<void> {
  for (const chunk of chunks) {
    if (chunk.length === 0) await setImmediate();
    for (let done = 0; done < chunk.length; ) {
      const rest = chunk.subarray(done);
      done += await retrying(
        'EAGAIN',
        () => writeSome(descriptor, rest, mayBlock ? signal : undefined),
        signal,
      );
    }
    signal?.throwIfAborted();
  }
}

/** Writes to a descriptor, a FIFO or a device. Nothing is truncated, and a FIFO's reader is waited for. */
export async function writeStream(
  destination: StreamDestination,
  chunks: Iterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<void> {
  if (destination.kind === 'descriptor') return writeChunks(destination.descriptor, chunks, signal, true);
  const { O_WRONLY, O_APPEND, O_NONBLOCK, O_NOCTTY } = constants;
  const open = (): number => openSync(destination.target, O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY);
  // A blocking open could not be interrupted. This one fails with ENXIO until the FIFO has a reader.
  const descriptor = destination.kind === 'fifo' ? await retrying('ENXIO', open, signal) : open();
  try {
    await writeChunks(descriptor, chunks, signal);
  } finally {
    closeSync(descriptor);
  }
}
