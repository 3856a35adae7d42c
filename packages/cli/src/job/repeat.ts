// The command line that repeats a run.

import type { AnalysisStep } from '@mx/pipeline';

/** A word as a POSIX shell needs it. Control characters are spelled out, so that it is also safe to print. */
function quoted(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (!/\p{Cc}/u.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  const octal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `$'${word.replace(/[\p{Cc}'\\]/gu, octal)}'`;
}

/** The flag and the value that make a choice. The number of terms is an outcome of several flags, and has none. */
export function flagOf({ name, choice }: AnalysisStep): string[] {
  if (name === 'terms') return [];
  return [name === 'k' ? '-k' : `--${name}`, String(choice)];
}

/**
 * The arguments as they were given, with the choices spelled out. The precision is left to be chosen again, since
 * `--precision` also rounds the file as it is read.
 */
export function repeatingCommand(args: readonly string[], steps: readonly AnalysisStep[]): string {
  const made = steps.filter(({ name, given }) => !given && name !== 'precision');
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return ['mx', ...args.slice(0, end), ...made.flatMap(flagOf), ...args.slice(end)].map(quoted).join(' ');
}
