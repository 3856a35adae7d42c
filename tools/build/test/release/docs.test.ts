// Runs every `js` sample of the manual. A line `expression; // => value` must hold, to six digits.

import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, runNode } from '@mx/testkit';
import { expect, onTestFinished, test } from 'vitest';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(repositoryRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...readdirSync(join(repositoryRoot, 'packages')).map((name) => `packages/${name}/README.md`),
].map((page) => [page, readFileSync(join(repositoryRoot, page), 'utf8')]);

const CHECK = `
import { deepStrictEqual } from 'node:assert';
const rounded = (value) => JSON.parse(JSON.stringify(value, (_, x) =>
  ArrayBuffer.isView(x) ? [...x] : typeof x === 'number' ? Number(x.toFixed(6)) : x));
const check = (actual, expected) => deepStrictEqual(rounded(actual), expected);
`;

test.each(pages.filter(([, text]) => text.includes('```js')))('the samples of %s run', (_, text) => {
  // Inside the repository, where the packages resolve by name.
  mkdirSync(join(repositoryRoot, 'out'), { recursive: true });
  const folder = mkdtempSync(join(repositoryRoot, 'out', 'sample-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const samples = [...text.matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]);
  const checked = samples.join('').replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1check($2, $3);');
  writeFileSync(join(folder, 'sample.mjs'), CHECK + checked);
  const { status, stderr } = runNode(folder, ['sample.mjs']);
  expect(status, stderr).toBe(0);
});

test.each(pages)('the links of %s lead somewhere', (page, text) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) =>
    join(repositoryRoot, page, '..', match[1]),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
