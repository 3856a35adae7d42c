// What a path that is about to be written stands for.

import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { asFileError, refusal } from './file-error.js';
import { anchored } from './paths.js';

/** A regular file, which need not exist yet. `target` is its path at the end of any symbolic links. */
export interface FileDestination {
  readonly kind: 'file';
  readonly target: string;
  readonly existing?: Stats;
}

/** Something that cannot be replaced, only written. Another process's descriptor counts as a device. */
export type StreamDestination =
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  | { readonly kind: 'fifo' | 'device'; readonly target: string };

export type Destination = FileDestination | StreamDestination;

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;
const MAX_LINKS = 40;

/**
 * Node opens pipes for its own use under the first free numbers, and data written to those would crash it. They
 * differ from the pipes that a shell hands over in that this process also holds the end for reading.
 */
function isInternalPipe(descriptor: number): boolean {
  if (descriptor < STANDARD_STREAMS.length || process.platform !== 'linux') return false;
  const link = (name: string | number): string => `/proc/self/fd/${name}`;
  const pipe = readlinkSync(link(descriptor));
  const readsIt = (name: string): boolean => {
    const mode = lstatSync(link(name), { throwIfNoEntry: false })?.mode ?? 0;
    return (mode & 0o400) !== 0 && readlinkSync(link(name)) === pipe;
  };
  return pipe.startsWith('pipe:') && readdirSync(link('')).some(readsIt);
}

function follow(path: string): Destination {
  // These names work on every system, and must never be taken for the files that they may lead to.
  if (STANDARD_STREAMS.includes(path))
    return { kind: 'descriptor', descriptor: STANDARD_STREAMS.indexOf(path) };
  const existing = statSync(path, { throwIfNoEntry: false });
  let target = anchored(path);
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (existing?.isDirectory() || target.endsWith('/')) throw refusal(path, 'EISDIR', 'it is a directory');
    const directory = isAbsolute(target) ? realpathSync.native(dirname(target)) : dirname(target);
    target = anchored(basename(target), directory);
    const [, owner, number] = DESCRIPTOR_PATH.exec(target) ?? [];
    if (number !== undefined) {
      if (owner !== undefined && owner !== readlinkSync('/proc/self')) return { kind: 'device', target };
      if (!existing || isInternalPipe(Number(number)))
        throw refusal(path, 'EBADF', `descriptor ${number} was not opened for this process`);
      return { kind: 'descriptor', descriptor: Number(number) };
    }
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
      if (!existing || existing.isFile()) return { kind: 'file', target, existing };
      return { kind: existing.isFIFO() ? 'fifo' : 'device', target };
    }
    target = anchored(readlinkSync(target), directory);
  }
  throw refusal(path, 'ELOOP', 'too many symbolic links');
}

/** Follows symbolic links one at a time, since the last may dangle and any may name an open descriptor. */
export function destinationOf(path: string): Destination {
  if (path === '') throw refusal(path, 'ENOENT', 'the path is empty');
  try {
    return follow(path);
  } catch (error) {
    throw asFileError('write', path, error);
  }
}
