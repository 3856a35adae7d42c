"""Writes the samples that come from Python's tools. Run it in this folder."""

import gzip
import os

import anndata
import h5py
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

values = np.array([[1.5, 3, 5], [2, 4, 6], [8, 20, 30], [9, 21, 33]])
frame = pd.DataFrame(values, index=['ash', 'birch', 'cedar', 'elm'], columns=['x', 'y', 'z'])

scipy.io.savemat('scipy-dense.mat', {'note': 'trees', 'A': values})
scipy.io.savemat('scipy-sparse.mat', {'Problem': {'name': 'trees', 'A': scipy.sparse.csc_matrix(values)}})
scipy.io.savemat('scipy-compressed.mat', {'A': values.astype('f4')}, do_compression=True)

frame.to_excel('openpyxl.xlsx', engine='openpyxl')
frame.to_excel('xlsxwriter.xlsx', engine='xlsxwriter')

data = anndata.AnnData(frame)
data.X = scipy.sparse.csr_matrix(data.X)
data.write('anndata.h5ad')

with h5py.File('tenx.h5', 'w') as file:
    columns = scipy.sparse.csc_matrix(values)
    for name in ['data', 'indices', 'indptr', 'shape']:
        file[f'matrix/{name}'] = getattr(columns, name)
    file['matrix/barcodes'] = frame.columns.values.astype('S')
    file['matrix/features/name'] = frame.index.values.astype('S')

for name in ['anndata.h5ad', 'tenx.h5']:
    with open(name, 'rb') as plain, open(f'{name}.gz', 'wb') as packed:
        packed.write(gzip.compress(plain.read(), mtime=0))
    os.remove(name)
