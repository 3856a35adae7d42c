import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ParseError } from '@mx/core';
import { parseLabels } from '@mx/io';
import { DiskDenseMatrix, DiskSparseMatrix } from '@mx/io/node';
import { withFolder } from '@mx/testkit';
import { describe, expect, test } from 'vitest';

describe.each([DiskDenseMatrix, DiskSparseMatrix])('on-disk class %#', (Matrix) => {
  test.each([
    ['a later version', 8, 99],
    ['a fractional number of rows', 16, 1.5],
    ['a negative number of columns', 24, -1],
  ])('a header with %s is refused', (_, offset, value) =>
    withFolder((folder) => {
      const path = join(folder, 'matrix');
      Matrix.create(path, 2, 2).close();
      const bytes = readFileSync(path);
      bytes.writeDoubleLE(value, offset);
      writeFileSync(path, bytes);
      expect(() => Matrix.open(path)).toThrow(ParseError);
    }),
  );
});

test('blank lines at the end of a label file are labels only as far as the count needs them', () => {
  expect(parseLabels('a\n\n\n\n', { count: 2 }).labels).toEqual(['a', '']);
  expect(parseLabels('a\n\n\n\n').labels).toEqual(['a']);
});
