export type { FormatOptions } from './formats/codec.js';
export { type FormatName, formatNames } from './formats/registry.js';
export type { MatrixFacts } from './parse.js';
export { type ParsedMatrix, type ParseOptions, parseMatrix } from './parse.js';
export { type SerializeOptions, serializeMatrix } from './serialize.js';
export { type LabelOptions, type ParsedLabels, parseLabels } from './text/labels.js';
