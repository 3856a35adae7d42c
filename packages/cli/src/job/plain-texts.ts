// Plain text files: telling them from files of numbers, and reading them as texts.

import { closeSync, openSync, readSync } from 'node:fs';
import { ParseError } from '@mx/core';
import { formatOfName, guessContent, parseLabels } from '@mx/io';
import { accessing, nameOf, readBytes, standardInput, statOf } from '../files-in.js';
import { counted, listed } from '../output.js';
import type { Source } from './source.js';
import type { TextUnit } from './source-flags.js';

const HEAD_BYTES = 1 << 16;
/** So many files, spread over the list, decide for all of them. */
const FILES_EXAMINED = 9;
/** Pictures, archives and the like show what they are within this many bytes. */
const SIGNATURE_BYTES = 256;

function headOf(file: string): Uint8Array {
  return accessing(file, () => {
    const descriptor = openSync(file, 'r');
    try {
      const head = new Uint8Array(HEAD_BYTES);
      return head.subarray(0, readSync(descriptor, head));
    } finally {
      closeSync(descriptor);
    }
  });
}

export function hasDataEnding(files: readonly string[]): boolean {
  return files.some((file) => formatOfName(file) !== undefined);
}

export async function arePlainTexts(files: readonly string[]): Promise<boolean> {
  if (hasDataEnding(files)) return false;
  const step = Math.ceil(files.length / FILES_EXAMINED);
  // A named pipe cannot be looked into without being used up.
  const examined = files.filter((file, f) => f % step === 0 && (file === '-' || statOf(file)?.isFile()));
  const heads = await Promise.all(examined.map((file) => (file === '-' ? standardInput() : headOf(file))));
  const contents = heads.map(guessContent);
  const count = (kind: string): number => contents.filter((content) => content === kind).length;
  return count('prose') > count('data');
}

export async function readPlainTexts(
  files: readonly string[],
  unit: TextUnit,
  encoding: string | undefined,
): Promise<Source> {
  const read: { file: string; lines: string[] }[] = [];
  const binary: string[] = [];
  const warned = new Map<string, string[]>();
  for (const file of files) {
    const name = nameOf(file);
    const bytes = await readBytes(file);
    if (!/\.gz$/i.test(file) && guessContent(bytes.subarray(0, SIGNATURE_BYTES)) === 'binary') {
      binary.push(name);
      continue;
    }
    const { labels: lines, warnings } = parseLabels(bytes, { encoding, name });
    read.push({ file: name, lines });
    // Thousands of files may deserve the same warning.
    for (const warning of warnings.map((text) => text.slice(name.length + 2))) {
      if (!warned.has(warning)) warned.set(warning, []);
      warned.get(warning)?.push(name);
    }
  }
  if (read.length === 0) throw new ParseError(`no file holds plain text: ${listed(binary)}`);
  const notes = [...warned].map(([warning, names]) => `${listed(names)}: ${warning}`);
  if (binary.length > 0)
    notes.push(`left out ${counted(binary.length, 'file')} without plain text: ${listed(binary)}`);
  const common = { parts: read.map(({ file, lines }) => ({ file, rows: lines.length })), notes, unit };
  if (unit === 'lines') return { ...common, data: read.flatMap(({ lines }) => lines) };
  return {
    ...common,
    parts: read.map(({ file }) => ({ file, rows: 1 })),
    data: read.map(({ lines }) => lines.join('\n')),
    rowLabels: read.map(({ file }) => file),
    labelName: 'file',
  };
}
