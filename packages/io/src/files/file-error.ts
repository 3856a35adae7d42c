import { getSystemErrorMap } from 'node:util';
import { FileError } from '@mx/core';

/** Restates an error of the operating system as a `FileError`; any other error passes through. */
export function asFileError(action: 'read' | 'write', file: string, cause: unknown): unknown {
  const { errno, code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (errno === undefined && !String(code).startsWith('ERR_FS')) return cause;
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new FileError(`cannot ${action} ${file}: ${reason}`, { file, cause });
}
