import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readMatrix, writeMatrix } from '@mx/io/node';
import { gaussian, python, randomSparse, relativeError, withFolder } from '@mx/testkit';
import { expect, test } from 'vitest';

const sparse = randomSparse(12, 12, 40);
const dense = gaussian(5, 3);

test('SciPy, NumPy and scikit-learn read what we write', () =>
  withFolder(async (folder) => {
    const readers = [
      ['s.mtx', sparse, 'scipy.io.mmread(p)'],
      ['d.mtx.gz', dense, 'scipy.io.mmread(p)'],
      ['s.hb', sparse, 'scipy.io.hb_read(p)'],
      ['s.npz', sparse, 'scipy.sparse.load_npz(p)'],
      ['d.npz', dense, "np.load(p)['arr_0']"],
      ['d.npy', dense, 'np.load(p)'],
      ['d.asc', dense, 'np.loadtxt(p)'],
      ['d.csv', dense, "np.loadtxt(p, delimiter=',')"],
      ['s.svm', sparse, 'load_svmlight_file(p, zero_based=False)[0]'],
    ];
    for (const [name, matrix] of readers) await writeMatrix(join(folder, name), matrix);
    const lines = readers.map(([name, , code]) => `p = folder + '/${name}'; out['${name}'] = ${code}`);
    const theirs = python(['import scipy.io', 'from sklearn.datasets import load_svmlight_file', ...lines], {
      folder,
    });
    for (const [name, matrix] of readers) expect(relativeError(theirs[name], matrix), name).toBe(0);
  }));

test('we read what they write', () =>
  withFolder(async (folder) => {
    const whole = dense.abs().map((x) => Math.round(20 * x));
    python(
      `import os, scipy.io
from sklearn.datasets import dump_svmlight_file
os.chdir(folder)
for layout in 'csr csc coo dia'.split(): scipy.sparse.save_npz('sparse-' + layout, sparse.asformat(layout), compressed=layout != 'coo')
scipy.sparse.save_npz('sparse-bsr', sparse.tobsr((2, 3)))
scipy.io.mmwrite('sparse.mtx', sparse, precision=17)
scipy.io.hb_write('sparse.hb', sparse.tocsc())
dump_svmlight_file(sparse, np.ones(12), 'sparse.svm')
np.save('dense-fortran', np.asfortranarray(dense).astype('>f8'))
np.savez('dense-bundle', dense)
np.savetxt('dense.txt.gz', dense, header='note')
for kind in 'f2 f4 i1 i2 >i4 i8 u1 u2 u4 u8'.split(): np.save('whole' + kind, whole.astype(kind))
np.save('complex', dense + 1j)`,
      { folder, sparse, dense, whole },
    );
    for (const name of readdirSync(folder)) {
      const expected = { sparse, dense, whole }[/^[a-z]{5}e?/.exec(name)[0]];
      if (!expected) await expect(readMatrix(join(folder, name))).rejects.toThrow(/is complex/);
      else
        expect(relativeError((await readMatrix(join(folder, name))).matrix, expected), name).toBeLessThan(
          1e-15,
        );
    }
    expect(readdirSync(folder)).toHaveLength(22);
  }));
