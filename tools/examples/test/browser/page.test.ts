import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { serializeMatrix } from '@mx/io';
import { CsrMatrix } from '@mx/sparse';
import { gaussian, repositoryRoot } from '@mx/testkit';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyse } from '../../browser/analyse.js';

const outDir = mkdtempSync(join(tmpdir(), 'mx-page-'));
const site = {
  root: join(repositoryRoot, 'tools/examples/browser'),
  logLevel: 'warn',
  build: { outDir, emptyOutDir: true },
};
const executablePath =
  process.env.MX_CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

// Three groups of documents, each with words of its own.
const counts = CsrMatrix.from(
  gaussian(300, 90).map((x, i, j) =>
    Math.floor(j / 30) === (i < 60 ? 0 : i < 160 ? 1 : 2) ? Math.round(2 * Math.abs(x)) : 0,
  ),
);
let browser = null;

beforeAll(async () => {
  await build(site);
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}, 120_000);

afterAll(async () => {
  await browser?.close();
  rmSync(outDir, { recursive: true });
});

async function onPage(headers, work) {
  const server = await preview({ ...site, preview: { headers, host: '127.0.0.1', port: 0 } });
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await work(page);
    expect(errors).toEqual([]);
  } finally {
    await page.close();
    await server.close();
  }
}

async function drop(page, name, text) {
  await page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [name, text],
  );
  return page.locator('#status').filter({ hasNotText: 'Working' }).textContent();
}

const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

test.each([
  ['a plain page', {}, 'wasm', ''],
  ['a page that forbids WebAssembly', { 'Content-Security-Policy': "script-src 'self'" }, 'js', ''],
  ['an isolated page', ISOLATED, 'wasm', `; ${counts.nnz} entries counted by workers`],
])('%s gets the results that Node does', (_, headers, kernels, more) =>
  onPage(headers, async (page) => {
    const status = await drop(page, 'counts.mtx', new TextDecoder().decode(serializeMatrix(counts)));
    expect(status).toBe(`300 × 90; clusters of 60, 100, 140 rows${more}`);
    expect(await page.textContent('#engine')).toBe(`Kernels: ${kernels}`);
    // Decoding fails unless the picture is well-formed.
    const sources = await page.$$eval('img', (images) =>
      Promise.all(
        images.map((image) => image.decode().then(() => decodeURIComponent(image.src.split(',')[1]))),
      ),
    );
    expect(sources).toEqual(Object.values(analyse(counts, 3).pictures));
  }),
);

test('a bad file shows its error', () =>
  onPage({}, async (page) => {
    expect(await drop(page, 'gap.csv', 'a,b\n1,2\n3,\n')).toMatch(/gap\.csv, line 3/);
  }));
