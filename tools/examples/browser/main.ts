import { engineInfo } from '@mx/core';
import { parseMatrix } from '@mx/io';
import { analyse } from './analyse.js';
import { countOnWorkers } from './count-on-workers.js';

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
let current: File | undefined;

function image([alt, svg]: [string, string]): HTMLImageElement {
  return Object.assign(new Image(), { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
}

async function describe(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { matrix, colLabels, warnings } = parseMatrix(bytes, { name: file.name });
  const { sizes, pictures } = analyse(matrix, element<HTMLInputElement>('k').valueAsNumber, colLabels);
  element('pictures').replaceChildren(...Object.entries(pictures).map(image));
  const facts = [`${matrix.rows} × ${matrix.cols}`, `clusters of ${sizes.join(', ')} rows`, ...warnings];
  if (crossOriginIsolated) {
    const total = (await countOnWorkers(matrix)).reduce((sum, count) => sum + count, 0);
    facts.push(`${total} entries counted by workers`);
  }
  return facts.join('; ');
}

async function show(file = current): Promise<void> {
  if (!file) return;
  current = file;
  element('status').textContent = 'Working…';
  element('pictures').replaceChildren();
  element('status').textContent = await describe(file).catch((error: Error) => error.message);
}

element('engine').textContent = `Kernels: ${engineInfo().kernels}`;
element('file').addEventListener('change', () => show(element<HTMLInputElement>('file').files?.[0]));
element('k').addEventListener('change', () => show());
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  void show(event.dataTransfer?.files[0]);
});
