// Reads files as `mx run` does. The parsing itself happens in the worker.

import type { Matrix } from '@mx/core';
import { formatOfName, guessContent, type TableFacts } from '@mx/io';
import type { MxWorker } from '@mx/worker';

export interface Rows {
  readonly data: Matrix | string[];
  readonly rowLabels?: string[];
  readonly colLabels?: string[];
  /** How the columns were used, if the file was a table. */
  readonly table?: TableFacts;
  /** What was left out or guessed. */
  readonly notes: string[];
}

export interface ReadOptions {
  readonly signal: AbortSignal;
  /** The column of a table whose texts are to be clustered, in place of its numbers. */
  readonly textColumn?: string | number;
  readonly onProgress: (progress: { readonly done: number }) => void;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

async function readFile(mx: MxWorker, file: File, options: ReadOptions): Promise<Rows> {
  const { name } = file;
  const bytes = await bytesOf(file);
  if (formatOfName(name) === undefined && guessContent(bytes) === 'prose') {
    const { labels, warnings } = await mx.parseLabels(bytes, {
      name,
      signal: options.signal,
      transfer: true,
    });
    return { data: labels, notes: warnings };
  }
  const { matrix, texts, rowLabels, colLabels, table, warnings } = await mx.parseMatrix(bytes, {
    ...options,
    name,
    tolerant: true,
    precision: 'stored',
    transfer: true,
  });
  return {
    data: texts ?? matrix,
    rowLabels,
    colLabels: texts ? undefined : colLabels,
    table,
    notes: warnings,
  };
}

async function readDocuments(
  mx: MxWorker,
  files: readonly File[],
  { signal, onProgress }: ReadOptions,
): Promise<Rows> {
  const table = files.find(({ name }) => formatOfName(name) !== undefined);
  if (table)
    throw new Error(
      `${table.name} is a table or a matrix. Open one such file at a time, or several text files together.`,
    );
  const [data, rowLabels, notes]: string[][] = [[], [], []];
  for (const [f, file] of files.entries()) {
    const { name } = file;
    const bytes = await bytesOf(file);
    if (guessContent(bytes) === 'binary') {
      notes.push(`${name} was left out, because it does not hold plain text.`);
      continue;
    }
    const { labels: lines, warnings } = await mx.parseLabels(bytes, { name, signal, transfer: true });
    data.push(lines.join('\n'));
    rowLabels.push(name);
    notes.push(...warnings);
    onProgress({ done: f / files.length });
  }
  if (data.length === 0) throw new Error('None of these files holds plain text.');
  return { data, rowLabels, notes };
}

/** One file gives a row for each line of prose, or for each row of its table or matrix. Of several, each is one text. */
export function readFiles(mx: MxWorker, files: readonly File[], options: ReadOptions): Promise<Rows> {
  return files.length === 1 ? readFile(mx, files[0], options) : readDocuments(mx, files, options);
}
