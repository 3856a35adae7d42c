// The whole job, from the input to the two files that the page offers.

import type { TableFacts } from '@mx/io';
import type { AnalyzeOptions } from '@mx/pipeline';
import type { MxWorker } from '@mx/worker';
import { type ReadOptions, type Rows, readFiles } from './read.js';

/** What the user has dropped, pasted or picked. */
export interface Source {
  readonly title: string;
  /** The file's name, if `mx run` could be given the same input as one file. */
  readonly file?: string;
  /** Whether the table of clusters carries the texts, because the user has no file to join it to. */
  readonly exportsTexts?: boolean;
  readonly input: File[] | Rows;
}

/** What is left out is chosen from the data. */
export type Settings = Pick<AnalyzeOptions, 'k' | 'method'> & Pick<ReadOptions, 'textColumn'>;

export interface Job extends Settings {
  readonly signal: AbortSignal;
  /** Receives a few words on the current stage, and the finished share of that stage if it is known. */
  onStage(stage: string, done?: number): void;
  /** Receives the roles of the columns, if the input was a table. */
  onTable(table: TableFacts): void;
}

export interface Outcome {
  readonly clusters: number;
  /** The same page as `mx run --report` writes. */
  readonly report: Blob;
  /** A CSV table of the rows and their clusters. */
  readonly table: Blob;
}

/** Copying more values than this would waste time and memory. */
const MAX_COPIED = 4_000_000;

function repeatingCommand(file: string, { k, method, textColumn }: Settings): string {
  const flags = Object.entries({ '-k': k, '--method': method, '--text-column': textColumn })
    .filter(([, value]) => value !== undefined)
    .flat();
  return ['mx', 'run', file.replace(/^-/, './-'), ...flags, '--report', 'report.html']
    .map((word) => (/^[\w./-]+$/.test(`${word}`) ? word : `'${`${word}`.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

export async function runJob(mx: MxWorker, source: Source, job: Job): Promise<Outcome> {
  const { k, method, textColumn, signal, onStage } = job;
  const { input } = source;
  const onProgress: ReadOptions['onProgress'] = ({ done }) => onStage('reading', done);
  const rows = Array.isArray(input) ? await readFiles(mx, input, { textColumn, signal, onProgress }) : input;
  signal.throwIfAborted();
  if (rows.table) job.onTable(rows.table);
  const { data, rowLabels, colLabels, notes } = rows;
  // A large dense matrix is moved to the worker instead, and the report then shows only the names of its rows.
  const transfer = !Array.isArray(data) && data.format !== 'csr' && data.rows * data.cols > MAX_COPIED;
  const analysis = await mx.analyze(data, {
    k,
    method,
    colLabels,
    layout: true,
    transfer,
    signal,
    onProgress: ({ stage, done }) => onStage(stage, done),
  });

  onStage('writing the report');
  const { labels, clusters, descriptions, steps, skipped, layout, tree, topics } = analysis;
  // The factors and the model may be large, so they are not sent back to the worker.
  const shown = { labels, descriptions, steps, skipped, layout, tree, topics, colLabels };
  const page = await mx.reportHtml(shown, {
    title: source.title,
    command: source.file && repeatingCommand(source.file, job),
    notes,
    rowLabels,
    ...(Array.isArray(data) ? { texts: data } : { matrix: transfer ? undefined : data }),
    signal,
  });
  const report = new Blob([page], { type: 'text/html;charset=utf-8' });

  const columns: [string, ArrayLike<string | number>][] = [['row', labels.map((_, i) => i)]];
  if (rowLabels) columns.push(['name', rowLabels]);
  columns.push(['cluster', labels]);
  if (Array.isArray(data) && source.exportsTexts) columns.push(['text', data]);
  const table = new Blob([await mx.serializeTable(columns, { signal })], { type: 'text/csv;charset=utf-8' });
  return { clusters, report, table };
}
