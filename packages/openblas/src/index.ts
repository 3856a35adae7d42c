export { type OpenBlasOptions, stopOpenBlas, useOpenBlas } from './use-openblas.js';
