import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Matrix, SparseMatrix } from '@mx/core';

/** Debian's own interpreter is the one that sees apt's SciPy. */
export const PYTHON: string = process.env.MX_PYTHON ?? '/usr/bin/python3';
const DRIVER = fileURLToPath(new URL('../python/driver.py', import.meta.url));

/** Matrices arrive as NumPy arrays or SciPy CSR matrices, typed arrays as vectors, the rest through JSON. */
export type PythonInputs = Record<string, Matrix | Float64Array | Int32Array | number | string | boolean>;

function writeInput(folder: string, name: string, input: PythonInputs[string]): object {
  if (typeof input !== 'object') return { value: input };
  const write = (part: string, array: Float64Array | Int32Array): void =>
    writeFileSync(join(folder, `${name}.${part}`), array);
  if (!('format' in input)) {
    write('values', Float64Array.from(input));
    return { shape: [input.length] };
  }
  const shape = [input.rows, input.cols];
  if (!('toCsr' in input)) {
    write('values', input.toDense().data);
    return { shape };
  }
  const { values, colIndices, rowPointers } = (input as SparseMatrix).toCsr();
  write('values', values);
  write('indices', colIndices);
  write('pointers', rowPointers);
  return { shape, sparse: true };
}

/** Removes the indentation that a template literal's lines share. */
function dedent(code: string): string {
  const indents = code.match(/^ *(?=\S)/gm) ?? [''];
  return code.replace(new RegExp(`^ {${Math.min(...indents.map(({ length }) => length))}}`, 'gm'), '');
}

/** Runs Python with `inputs`, `np` and `scipy` in scope, and returns what it puts in `out`, flattened. */
export function python(
  code: string | string[],
  inputs: PythonInputs = {},
  env: NodeJS.ProcessEnv = {},
): Record<string, Float64Array> {
  const folder = mkdtempSync(join(tmpdir(), 'mx-python-'));
  try {
    const specs = Object.entries(inputs).map(([name, input]) => [name, writeInput(folder, name, input)]);
    const request = { code: [code].flat().map(dedent).join('\n'), inputs: Object.fromEntries(specs) };
    writeFileSync(join(folder, 'request.json'), JSON.stringify(request));
    const { status, stderr, error } = spawnSync(PYTHON, [DRIVER, folder], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
    if (status !== 0) throw new Error(`Python failed: ${error?.message ?? stderr}`);
    const outputs = readdirSync(folder).filter((name) => name.endsWith('.out'));
    return Object.fromEntries(
      outputs.map((name) => [
        name.slice(0, -4),
        new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer),
      ]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
