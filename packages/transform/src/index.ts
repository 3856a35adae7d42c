export { type TfidfOptions, tfidf } from './tfidf.js';
