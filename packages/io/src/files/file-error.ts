import { getSystemErrorMap } from 'node:util';
import { FileError } from '@mx/core';

export type FileAction = 'open' | 'read' | 'write';

/** Restates an error of the operating system as a `FileError`; any other error passes through. */
export function asFileError(action: FileAction, file: string, cause: unknown): unknown {
  const { errno, code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (errno === undefined && !String(code).startsWith('ERR_FS')) return cause;
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new FileError(`cannot ${action} ${file}: ${reason}`, { file, cause });
}

/** The error for a write that we refuse ourselves, with the code that the operating system uses for the case. */
export function refusal(file: string, code: string, reason: string): FileError {
  const cause = Object.assign(new Error(reason), { code });
  return new FileError(`cannot write ${file}: ${reason}`, { file, cause });
}

/** Whether an error of the operating system, restated as a `FileError` or not, has one of these codes. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  const original = error instanceof FileError ? error.cause : error;
  return codes.includes((original as NodeJS.ErrnoException | undefined)?.code ?? '');
}
