import type { Case } from '../case.js';
import { approximateNeighbors } from './approximate-neighbors.js';
import { atomic } from './atomic.js';
import { clustering } from './clustering.js';
import { decompositions } from './decompositions.js';
import { denseProducts } from './dense-products.js';
import { factorizations } from './factorizations.js';
import { files } from './files.js';
import { largeDense } from './large-dense.js';
import { largeLinkage } from './large-linkage.js';
import { layouts } from './layouts.js';
import { offThread } from './off-thread.js';
import { openblas } from './openblas.js';
import { processes } from './processes.js';
import { scaling } from './scaling.js';
import { sparseProducts } from './sparse-products.js';
import { sparseSolvers } from './sparse-solvers.js';
import { termCounts } from './term-counts.js';
import { unknownK } from './unknown-k.js';
import { wholeJob } from './whole-job.js';

export const cases: Case[] = [
  ...denseProducts,
  ...decompositions,
  ...sparseProducts,
  ...sparseSolvers,
  ...factorizations,
  ...clustering,
  ...largeDense,
  ...approximateNeighbors,
  ...unknownK,
  ...largeLinkage,
  ...layouts,
  ...wholeJob,
  ...termCounts,
  ...offThread,
  ...atomic,
  ...files,
  ...processes,
  ...scaling,
  ...openblas,
];
