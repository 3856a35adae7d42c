// What the page shows while a job runs, and after it.

import { byId } from './dom.js';
import type { Outcome } from './job.js';

const progress = byId<HTMLProgressElement>('progress');

/** Plainer words for some of the stages of `analyze`. */
const STAGES: Readonly<Record<string, string>> = {
  reducing: 'finding the factors',
  describing: 'describing the clusters',
  'laying out': 'drawing the map',
};

export function showStart(isShown: boolean): void {
  byId('start').hidden = !isShown;
  byId('other').setAttribute('aria-expanded', `${isShown}`);
}

function showActivity(isBusy: boolean, status: string, error = ''): void {
  const hadFocus = document.activeElement === byId('cancel');
  byId('activity').classList.toggle('busy', isBusy);
  progress.hidden = !isBusy;
  byId('cancel').hidden = !isBusy;
  // A screen reader would read the status again whenever it is set.
  if (byId('status').textContent !== status) byId('status').textContent = status;
  byId('error').textContent = error;
  if (hadFocus && !isBusy) byId('other').focus();
}

export function showStage(stage: string, done?: number): void {
  const words = STAGES[stage] ?? stage;
  showActivity(true, `${words[0].toUpperCase()}${words.slice(1)}…`);
  if (done === undefined) progress.removeAttribute('value');
  else progress.value = done;
}

export function showEnd(status: string, error?: string): void {
  showActivity(false, status, error);
}

export function clearOutcome(): void {
  for (const id of ['save-clusters', 'save-report']) URL.revokeObjectURL(byId<HTMLAnchorElement>(id).href);
  byId('downloads').hidden = true;
  byId('result').replaceChildren();
}

export function showOutcome(title: string, { report, table }: Outcome): void {
  clearOutcome();
  const stem = title.replace(/\.\w+$/, '');
  const src = URL.createObjectURL(report);
  Object.assign(byId('save-report'), { href: src, download: `${stem}-report.html` });
  Object.assign(byId('save-clusters'), {
    href: URL.createObjectURL(table),
    download: `${stem}-clusters.csv`,
  });
  byId('downloads').hidden = false;
  // In a sandbox the report cannot reach this page, and the browser may give it a process of its own.
  byId('result').append(
    Object.assign(document.createElement('iframe'), { title: 'Report', sandbox: 'allow-scripts', src }),
  );
}
