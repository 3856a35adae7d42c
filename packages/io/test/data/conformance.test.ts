import { readdirSync, readFileSync } from 'node:fs';
import { ParseError } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { dataPath } from '@mx/testkit';
import { expect, test } from 'vitest';

const all = readdirSync(dataPath('mm-conformance'), { recursive: true }).filter((name) =>
  name.endsWith('.mtx'),
);
const path = (name) => dataPath(`mm-conformance/${name}`);
const read = async (name) => (await readMatrix(path(name))).matrix.toArray();
const isComplex = (name) => /^.* complex /.test(readFileSync(path(name), 'utf8'));
const valid = all.filter((name) => !name.startsWith('invalid') && !isComplex(name));

test.each(all.filter((name) => name.startsWith('invalid')))('%s is refused', (name) =>
  expect(read(name)).rejects.toThrow(ParseError),
);

test.each(all.filter(isComplex))('%s is refused as complex', (name) =>
  expect(read(name)).rejects.toThrow(/is complex/),
);

test.each(valid.filter((name) => valid.includes(name.replace('.mtx', '_general.mtx'))))(
  '%s equals its expansion',
  async (name) => {
    expect(await read(name)).toEqual(await read(name.replace('.mtx', '_general.mtx')));
  },
);

test.each(valid.filter((name) => name.includes('eye3')))('%s is the identity', async (name) => {
  expect(await read(name)).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
});

test.each(valid.filter((name) => name.includes('freeformat')))('%s equals the tidy file', async (name) => {
  expect(await read(name)).toEqual(await read('nist_ex1.mtx'));
});

test.each([
  ['vector_array.mtx', [[101], [202], [0], [404]]],
  ['vector_coordinate.mtx', [[101], [202], [0], [404]]],
  ['permissive/permissive_lines_indented.mtx', [[1]]],
])('%s has the right values', async (name, values) => expect(await read(name)).toEqual(values));

test.each([
  ['cluto/la1.mat', 3204, 31472, 484024],
  ['cluto/re0.mat', 1504, 2886, 77808],
  ['classic4/classic4.mat', 7095, 5896, 247158],
])('%s has its documented shape', async (name, ...shape) => {
  const { matrix } = await readMatrix(dataPath(`text/${name}`));
  expect([matrix.rows, matrix.cols, matrix.nnz]).toEqual(shape);
});
