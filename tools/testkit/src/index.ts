export * from './engines.js';
export * from './files.js';
export * from './generators.js';
export * from './hard-cases.js';
export * from './matrix-types.js';
export * from './python.js';
export * from './reference.js';
export * from './residuals.js';
