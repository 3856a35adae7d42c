import { readdirSync } from 'node:fs';
import { readMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { dataPath, python } from '@mx/testkit';
import { expect, test } from 'vitest';

const COMPLEX = ['young1c.mtx'];
const inFolder = (folder) =>
  readdirSync(dataPath(folder))
    .filter((name) => name.endsWith('.mtx') && !COMPLEX.includes(name))
    .map((name) => dataPath(`${folder}/${name}`));

test('every real Matrix Market file of the public data reads as SciPy reads it', async () => {
  const others = ['2col_array', 'kepner_gilbert_graph', 'nist_ex1', 'row_3by4', 'graphblas/matrix_double'];
  const paths = [...inFolder('mtx'), ...others.map((name) => dataPath(`mm-conformance/${name}.mtx`))];
  const inputs = { paths: paths.join('\n') };
  for (const [i, path] of paths.entries()) inputs[`m${i}`] = CsrMatrix.from((await readMatrix(path)).matrix);
  const { differing } = python(
    `import scipy.io
out['differing'] = [(scipy.sparse.csr_matrix(scipy.io.mmread(p)) != globals()[f'm{i}']).nnz for i, p in enumerate(paths.split('\\n'))]`,
    inputs,
  );
  expect([...differing]).toEqual(paths.map(() => 0));
});
