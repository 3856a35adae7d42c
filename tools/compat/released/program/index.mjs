// A program written against the released packages. Never edit it to make a check pass.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as clustering from './clustering.mjs';
import * as commands from './commands.mjs';
import * as decompositions from './decompositions.mjs';
import * as files from './files.mjs';
import * as matrices from './matrices.mjs';

/** Direct methods agree to rounding. Iterative ones agree as far as their stopping rules promise. */
const TOLERANCES = { exact: 1e-11, iterative: 1e-5 };

/** A result as JSON, which keeps the kind of each matrix and typed array. */
function plain(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (value === null || typeof value !== 'object') return value ?? null;
  if (Array.isArray(value)) return value.map(plain);
  if (ArrayBuffer.isView(value)) return { [value.constructor.name]: Array.from(value, plain) };
  if (typeof value.toArray === 'function') return { [value.format]: plain(value.toArray()) };
  if (typeof value.toDense === 'function')
    return { sparseVector: plain([value.length, value.indices, value.values]) };
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]));
}

async function resultOf(work) {
  const folder = mkdtempSync(join(tmpdir(), 'mx-compat-'));
  try {
    return plain(await work((name) => join(folder, name)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const cases = [matrices, decompositions, clustering, files, commands].flatMap((part) =>
  Object.entries(TOLERANCES).flatMap(([kind, tolerance]) =>
    Object.entries(part[kind] ?? {}).map(([name, work]) => ({ name, tolerance, run: () => resultOf(work) })),
  ),
);
