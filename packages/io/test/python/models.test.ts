import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel, saveModel } from '@mx/io';
import { python, withFolder } from '@mx/testkit';
import { expect, test } from 'vitest';

test('NumPy opens a model without pickle, and may save it again', () =>
  withFolder((folder) => {
    const model = {
      kind: 'kmeans',
      version: 2,
      centroids: { rows: 2, cols: 3, data: Float64Array.of(1, 2, 3, 4, -0, Infinity) },
      steps: [{ terms: ['größe', '木'], counts: Int32Array.of(7, -8) }],
    };
    writeFileSync(join(folder, 'model.npz'), saveModel(model));
    const theirs = python(
      `import json
file = np.load(folder + '/model.npz', allow_pickle=False)
assert file.files == ['mx_model', 'centroids', 'steps.0.counts'], file.files
described = json.loads(file['mx_model'].item())
assert described['model']['steps'][0]['terms'] == ['gr\\xf6\\xdfe', '\\u6728']
assert file['steps.0.counts'].dtype == np.int32
out['versions'] = np.array([described['version'], described['model']['version']])
out['row'] = file['centroids'][1]
out['counts'] = file['steps.0.counts']
np.savez_compressed(folder + '/again.npz', **file)`,
      { folder },
    );
    expect([...theirs.versions, ...theirs.row, ...theirs.counts]).toEqual([1, 2, 4, -0, Infinity, 7, -8]);
    expect(loadModel(readFileSync(join(folder, 'again.npz')))).toStrictEqual(model);
  }));
