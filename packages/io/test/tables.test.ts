import { parseMatrix, serializeMatrix } from '@mx/io';
import { thrown } from '@mx/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const CLEAN = 'name,size,café\nAnn,1.5,-20\nBob,0.25,3000\n';
const read = (source, options) => {
  const { matrix, ...facts } = parseMatrix(source, { name: 'a.csv', ...options });
  return { values: matrix.toArray(), ...facts };
};

test.each([
  ['clean', CLEAN],
  ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['bare CR', CLEAN.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['semicolons and decimal commas', 'name;size;café\nAnn;1,5;-20\nBob;0,25;3.000\n'],
  ['a sep line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
  ['quoted numbers', '"name","size","café"\n"Ann","1.5","-20"\n"Bob","0.25","3,000"\n'],
  ['blank rows', CLEAN.replaceAll('\n', '\n\n,,\n')],
  ['a title', `Results, final,\n\n${CLEAN}`.replace('Results, final,', '"Results, final",,')],
  ['a short title', `Exported today\n${CLEAN}`],
  ["R's header", CLEAN.replace('name,', '')],
  ['Fortran exponents and padding', 'name, size, café\nAnn, 0.15D+01, -2d1\nBob, .25, +3E3\n'],
  ['trailing delimiters', CLEAN.replaceAll('\n', ',\n')],
])('a table with %s', (_, source) => {
  expect(read(source)).toMatchObject({
    values: [
      [1.5, -20],
      [0.25, 3000],
    ],
    rowLabels: ['Ann', 'Bob'],
    colLabels: ['size', 'café'],
  });
});

test.each([
  ['a,b\n1,2\n3,NA\n', 3, /column "b" has no value.*--missing drop/, { missing: 'drop' }, [[1, 2]]],
  [
    'a,b\n1,2\n,4\n',
    3,
    /column "a" has no value/,
    { missing: -1 },
    [
      [1, 2],
      [-1, 4],
    ],
  ],
  ['a,b,c\n1,"x\ny",2\n', 2, /column "b" holds.*--columns a,c/, { columns: ['c', 0] }, [[2, 1]]],
  ['a,b\n1,x\n2,y\n', 2, /column "b"/, { labelColumn: 'b' }, [[1], [2]]],
  ['1,x,3\n4,5,6\n', 1, /--header/, { header: true }, [[4, 5, 6]]],
  ['a;b\n1,234;5\n', 2, /--decimal/, { decimal: ',' }, [[1.234, 5]]],
])(
  'trouble %# names its place and the option that gets past it',
  (source, line, message, options, values) => {
    expect(thrown(() => read(source))).toMatchObject({
      code: 'PARSE',
      line,
      message: expect.stringMatching(message),
    });
    expect(read(source, options).values).toEqual(values);
  },
);

test('ragged rows, open quotes and unknown columns are refused', () => {
  expect(thrown(() => read('a,b\n"x\ny",2\nz,2\nw,3,4\n')).line).toBe(5);
  expect(() => read('a,b\n1,"2\n')).toThrow(/line 2: bad quoting/);
  expect(() => read(CLEAN, { columns: ['age'] })).toThrow(/no column "age"/);
  expect(() => parseMatrix('[[1, 2], [3, null]]')).toThrow(/row 2: column 1/);
});

test('labels that begin like a formula are written as text', () => {
  const text = new TextDecoder().decode(
    serializeMatrix([[-1, 2]], { format: 'csv', rowLabels: ['=1+1'], colLabels: ['@x', '-y'] }),
  );
  expect(text).toBe(",'@x,'-y\n'=1+1,-1,2\n");
});

test.each(['csv', 'tsv', 'json'])('any labels round-trip through %s', (format) => {
  const label = fc
    .oneof(fc.string(), fc.constantFrom('1', 'NA', "'", "'=x", 'a\nb', '1,5'))
    .map((text) => text.trim());
  const labels = fc.option(fc.array(label, { minLength: 2, maxLength: 2 }), { nil: undefined });
  fc.assert(
    fc.property(labels, labels, (rowLabels, colLabels) => {
      const back = read(
        serializeMatrix(
          [
            [1.5, 2],
            [3, 4],
          ],
          { format, rowLabels, colLabels },
        ),
        { format },
      );
      expect([back.values, back.rowLabels, back.colLabels]).toEqual([
        [
          [1.5, 2],
          [3, 4],
        ],
        rowLabels,
        colLabels,
      ]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a last column of names labels the rows, with a warning; numbers with units are still refused', () => {
  const { matrix, rowLabels, warnings } = parseMatrix('x,kind\n1,cat\n2,dog\n3,cat\n');
  expect([matrix.toArray(), rowLabels]).toEqual([
    [[1], [2], [3]],
    ['cat', 'dog', 'cat'],
  ]);
  expect(warnings).toEqual([expect.stringContaining('last column')]);
  expect(() => parseMatrix('x,mass\n1,5 kg\n2,6 kg\n3,7 kg\n')).toThrow(/line 2.*"5 kg"/);
});

test('a row of totals is kept, with a warning', () => {
  const { matrix, warnings } = parseMatrix(',x\na,1\nb,2\nTotal,3\n');
  expect([matrix.rows, warnings]).toEqual([3, [expect.stringContaining('"Total"')]]);
});

test('a delimiter inside quotes does not mislead detection', () => {
  expect(parseMatrix('\'1,";"\n1,2\n').colLabels).toEqual(['1', ';']);
});
