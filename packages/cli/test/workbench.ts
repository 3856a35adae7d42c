import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mx } from '@mx/testkit';
import { afterAll, expect } from 'vitest';

/** A folder for one test file: `path(name)` names a file in it, and `path(name, text)` writes that too. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'mx-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, text?) => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
}

export function json(...args) {
  const { status, stdout, stderr } = mx(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
