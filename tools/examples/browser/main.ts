// Connects the page's controls to the job.

import { createWorker } from '@mx/worker';
import { offerColumns, readSettings, resetSettings } from './controls.js';
import { clearOutcome, showEnd, showOutcome, showStage, showStart } from './display.js';
import { byId } from './dom.js';
import { runJob, type Source } from './job.js';
import { readFiles } from './read.js';
import { readSample } from './sample.js';

const mx = createWorker();
let running: AbortController | undefined;
let current: Source | undefined;

async function run(source: Source): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const started = performance.now();
  showStart(false);
  try {
    const job = runJob(mx, source, { ...readSettings(), signal, onStage: showStage, onRead: offerColumns });
    byId('cancel').focus();
    const outcome = await job;
    signal.throwIfAborted();
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    showEnd(`Found ${outcome.clusters} cluster${outcome.clusters === 1 ? '' : 's'} in ${seconds} s.`);
    showOutcome(source.title, outcome);
  } catch (error) {
    // Whoever aborted the job has already updated the page.
    if (!signal.aborted) showEnd('', (error as Error).message);
  }
}

function open(source: Source): void {
  current = source;
  resetSettings();
  clearOutcome();
  byId('bar').hidden = false;
  void run(source);
}

function openFiles(list: FileList | null | undefined): void {
  const files = Array.from(list ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (files.length === 0) return;
  const file = files.length === 1 ? files[0].name : undefined;
  open({ title: file ?? `${files.length} files`, file, read: (options) => readFiles(mx, files, options) });
}

function onSubmit(id: string, act: () => void): void {
  byId(id).addEventListener('submit', (event) => {
    event.preventDefault();
    act();
  });
}

const picker = byId<HTMLInputElement>('file');
byId('choose').addEventListener('click', () => picker.click());
picker.addEventListener('change', () => {
  openFiles(picker.files);
  // The same file may be chosen again after it has been edited.
  picker.value = '';
});
onSubmit('paste', () => {
  const pasted = new File([byId<HTMLTextAreaElement>('texts').value], 'the pasted text');
  open({ title: 'Pasted text', exportsTexts: true, read: (options) => readFiles(mx, [pasted], options) });
});
byId('sample').addEventListener('click', () =>
  open({ title: 'State of the Union', exportsTexts: true, read: readSample }),
);
onSubmit('settings', () => current && run(current));
byId('other').addEventListener('click', () => showStart(byId('start').hidden));
byId('cancel').addEventListener('click', () => {
  running?.abort();
  showEnd('Cancelled.');
});

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    // Dragged text is left to the browser, so that it can be dropped into the text area.
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openFiles(event.dataTransfer.files);
  });
}
