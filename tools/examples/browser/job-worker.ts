// Runs the jobs. mx computes in a worker of its own, but each call copies its arguments on the calling thread, which
// for 100,000 texts would hold up the page. So the calls are made from here, and the page handles only files and blobs.

import type { TableFacts } from '@mx/io';
import { createWorker } from '@mx/worker';
import { type Outcome, runJob, type Settings, type Source } from './job.js';

export interface JobRequest {
  readonly source: Source;
  readonly settings: Settings;
}

/** What a job reports through the port that came with its request. Any message in the other direction cancels it. */
export type JobNews =
  | { readonly stage: string; readonly done?: number }
  | { readonly table: TableFacts }
  | { readonly outcome: Outcome }
  | { readonly error: string };

const mx = createWorker();

addEventListener(
  'message',
  async ({ data: { source, settings }, ports: [port] }: MessageEvent<JobRequest>) => {
    const controller = new AbortController();
    const tell = (news: JobNews): void => port.postMessage(news);
    port.onmessage = () => controller.abort();
    try {
      const outcome = await runJob(mx, source, {
        ...settings,
        signal: controller.signal,
        onStage: (stage, done) => tell({ stage, done }),
        onTable: (table) => tell({ table }),
      });
      tell({ outcome });
    } catch (error) {
      tell({ error: (error as Error).message });
    }
    port.close();
  },
);
