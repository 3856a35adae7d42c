export type { TextOrBytes } from './bytes/encoding.js';
export type { FormatOptions } from './formats/codec.js';
export { type FormatName, formatNames } from './formats/registry.js';
export { type MatrixFacts, type ParsedMatrix, type ParseOptions, parseMatrix } from './parse.js';
export { type SerializeOptions, serializeMatrix } from './serialize.js';
export { type LabelOptions, type ParsedLabels, parseLabels } from './text/labels.js';
