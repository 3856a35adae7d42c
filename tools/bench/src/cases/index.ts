import type { Case } from '../case.js';
import { atomic } from './atomic.js';
import { clustering } from './clustering.js';
import { decompositions } from './decompositions.js';
import { denseProducts } from './dense-products.js';
import { factorizations } from './factorizations.js';
import { files } from './files.js';
import { largeDense } from './large-dense.js';
import { openblas } from './openblas.js';
import { processes } from './processes.js';
import { scaling } from './scaling.js';
import { sparseProducts } from './sparse-products.js';
import { sparseSolvers } from './sparse-solvers.js';

export const cases: Case[] = [
  ...denseProducts,
  ...decompositions,
  ...sparseProducts,
  ...sparseSolvers,
  ...factorizations,
  ...clustering,
  ...largeDense,
  ...atomic,
  ...files,
  ...processes,
  ...scaling,
  ...openblas,
];
