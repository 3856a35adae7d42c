// Uses @mx/io and @mx/io/node.

import { readFileSync } from 'node:fs';
import { formatNames, parseLabels, parseMatrix, serializeMatrix } from '@mx/io';
import * as node from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { gappy, vector } from './inputs.mjs';

const FORMATS =
  'matrix-market npy npz harwell-boeing rutherford-boeing comirva-xml json libsvm svdlibc-dense-binary svdlibc-sparse-binary cluto svdlibc-dense-text svdlibc-sparse-text jnt matlab-sparse dense-text matlab-ascii jama csv tsv';
const LABELS = { rowLabels: ['x', 'y', 'z'], colLabels: ['a', 'b', 'c'] };

const facts = ({ matrix, format, rowLabels, colLabels }) => ({ matrix, format, rowLabels, colLabels });
const text = (bytes) => new TextDecoder().decode(bytes);

export const exact = {
  'every format': () =>
    FORMATS.split(' ').map((format) => [
      formatNames.includes(format),
      facts(parseMatrix(serializeMatrix(CsrMatrix.from(gappy), { format }), { format })),
    ]),
  'text that is written': () =>
    [
      { format: 'csv', delimiter: ';', ...LABELS },
      { format: 'libsvm', base: 0 },
    ].map((options) => text(serializeMatrix(gappy, options))),
  'options of parsing': () =>
    [
      parseMatrix('name,a,b\nx,1,2\ny,3,4\n'),
      parseMatrix('a|b|id\n1,5|2|7\n|4|8\n', {
        format: 'csv',
        delimiter: '|',
        decimal: ',',
        labelColumn: 'id',
        columns: ['b', 0],
        missing: -1,
      }),
      parseMatrix('2001,2002\n1,2\n3,\n', {
        name: 'years.csv',
        header: true,
        labelColumn: false,
        missing: 'drop',
      }),
      parseMatrix('1 0:2 2:3\n', { format: 'libsvm', base: 0, cols: 4, maxBytes: 10_000 }),
      parseMatrix(serializeMatrix(gappy, { gzip: true })),
    ].map(facts),
  labels: async (inFolder) => {
    await node.writeText(inFolder('labels.txt'), 'one\ntwo words\n');
    return [parseLabels('a\nb\n', { count: 2 }), await node.readLabels(inFolder('labels.txt'), { count: 2 })];
  },
  'writing and reading': async (inFolder) => {
    const path = inFolder('a.mtx.gz');
    await node.writeMatrix(path, CsrMatrix.from(gappy), LABELS);
    const swapped = await node.readMatrix(path, {
      rowLabelsFile: `${path}.clabel`,
      colLabelsFile: `${path}.rlabel`,
    });
    const { matrix } = await node.openRowBlocks(path, {
      transpose: true,
      memory: 2 ** 20,
      temporaryDirectory: inFolder('.'),
    });
    const rows = [...matrix.blocks()].flatMap((block) => block.toArray());
    matrix.close();
    return [facts(await node.readMatrix(path)), facts(swapped), [...node.readEntries(path)], rows];
  },
  MatrixWriter: async (inFolder) => {
    const writer = new node.MatrixWriter(inFolder('a.csv'), { by: 'columns', length: 3 });
    for (const column of gappy) writer.push(column);
    await writer.finish();
    new node.MatrixWriter(inFolder('a.csv')).abort();
    return readFileSync(inFolder('a.csv'), 'utf8');
  },
  'matrices on disk': (inFolder) =>
    [node.DiskDenseMatrix, node.DiskSparseMatrix].map((type, index) => {
      const created = type.create(inFolder(`disk${index}`), 3, 3, { cacheBytes: 2 ** 20 });
      created.setRow(0, vector);
      created.setCol(1, vector);
      created.set(2, 2, 9);
      created.flush();
      created.close();
      const opened = type.open(inFolder(`disk${index}`));
      const seen = [
        opened.format,
        opened.get(2, 2),
        opened.row(0),
        opened.col(1),
        opened.toDense(),
        [...opened.blocks()],
      ];
      opened.close();
      return seen;
    }),
};
