// How programs use each released type. That decides which changes to the type are compatible.

/**
 * - `input`: programs make it, so it may come to accept more.
 * - `result`: only mx makes it, so it may gain members.
 * - `both`: programs both make it and read it, so it may gain only optional members.
 */
export type Role = 'input' | 'result' | 'both';

const INPUTS =
  /Options$|^(Closeness|CutRule|ExactEntry|Labels|MatrixLike|RightHandSide|Selection|TextOrBytes|PathLike|NormKind|Triangle|Metric|FormatName|ErrorCode|CriterionName|LinkageMethod|Tree)$/;

const RESULTS =
  /Result$|Decomposition$|^(AtomicHandle|AtomicMatrix|EngineInfo|FileRows|IterationReport|MatrixFacts|ParsedLabels|ParsedMatrix|Progress|SparseAnalysis|SparseFactorization|SparseSolver|SpectralCut|SpooledRows|Term|WeightingFunction)$/;

export function roleOf(name: string): Role {
  return INPUTS.test(name) ? 'input' : RESULTS.test(name) ? 'result' : 'both';
}

/** These interfaces map the name of a method to its options, so each new method adds a member. */
export const OPTION_TABLES: readonly string[] = ['ClustererOptions', 'TransformOptions'];

/**
 * Types that may grow although they pass in both directions, with the package that exports each. They are lists of
 * names, and handles that programs only pass back. Wherever a released signature mentions one, today's is meant.
 */
export const OPEN_TYPES: Readonly<Record<string, string>> = {
  AtomicHandle: '@mx/atomic',
  ClustererOptions: '@mx/cluster',
  ErrorCode: '@mx/core',
  FormatName: '@mx/io',
  Metric: '@mx/core',
  SparseAnalysis: '@mx/decomp',
  TransformOptions: '@mx/transform',
};

/** These classes were exported as types only, which the reports do not show, so no program constructs them. */
export const TYPE_ONLY_CLASSES: readonly string[] = ['Dendrogram', 'DiskMatrix', 'SparseBase'];
