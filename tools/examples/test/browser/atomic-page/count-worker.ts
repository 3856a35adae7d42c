// Counts some entries by column, into a row that all the workers share.

import { type AtomicHandle, AtomicSparseMatrix } from '@mx/atomic';

interface Share {
  readonly handle: AtomicHandle;
  readonly cols: Int32Array;
}

addEventListener('message', ({ data: { handle, cols } }: MessageEvent<Share>) => {
  AtomicSparseMatrix.attach(handle).addMany(new Int32Array(cols.length), cols);
  postMessage('done');
});
