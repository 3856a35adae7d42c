// The types of a worker's functions, which are derived from those of the synchronous ones.

import type * as cluster from '@mx/cluster';
import type * as compute from '@mx/compute';
import type * as core from '@mx/core';
import type * as decomp from '@mx/decomp';
import type * as io from '@mx/io';
import type * as files from '@mx/io/node';
import type * as nmf from '@mx/nmf';
import type * as pipeline from '@mx/pipeline';
import type * as plot from '@mx/plot';
import type * as sparse from '@mx/sparse';
import type * as transform from '@mx/transform';
import type * as umap from '@mx/umap';
import type { FunctionName } from './function-names.js';

/** What every call takes among its options. A function that has no options takes these as a last argument. */
export interface CallOptions {
  /** Aborting rejects the call at once with the signal's reason, wherever the work has got to. */
  readonly signal?: AbortSignal;
  /**
   * Moves the values of the matrices, typed arrays and buffers among the arguments to the worker, instead of copying
   * them. They cannot be used afterwards, even if the call fails. Options and models are always copied. Default false.
   */
  readonly transfer?: boolean;
}

declare const keptValue: unique symbol;

/** A value that a worker holds. It stands for that value as an argument of the same worker's functions. */
export interface Kept<Value> {
  /** This exists only in the type. */
  readonly [keptValue]?: Value;
  /** Frees the value. Calls that were made before still get it. */
  release(): void;
}

type Arguments<Given extends unknown[]> = [
  ...{ [Index in keyof Given]: Given[Index] | Kept<Given[Index]> | (Given[Index] & CallOptions) },
  CallOptions?,
];

type Signature<Given extends unknown[], Result> = (...args: Arguments<Given>) => Promise<Awaited<Result>>;

/** TypeScript can list a function's overloads only by matching a fixed number of them. Spare ones repeat the first. */
type PromiseForm<Run> = Run extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? Signature<A1, R1> &
      Signature<A2, R2> &
      Signature<A3, R3> &
      Signature<A4, R4> &
      Signature<A5, R5> &
      Signature<A6, R6> &
      Signature<A7, R7> &
      Signature<A8, R8>
  : never;

type PromiseForms<Functions, Name extends keyof Functions> = {
  readonly [Key in Name]: PromiseForm<Functions[Key]>;
};

type MatrixArgument = core.MatrixLike | Kept<core.MatrixLike>;
type SparseArgument = core.SparseMatrix | Kept<core.SparseMatrix>;
type DenseInput = core.DenseMatrix | core.Float32Matrix | Exclude<core.MatrixLike, core.Matrix>;
type DenseArgument = DenseInput | Kept<DenseInput>;

/** The heavy functions of mx as promises. They run one at a time, in the order of the calls. */
export interface MxWorker
  extends PromiseForms<typeof core, FunctionName<'core'>>,
    PromiseForms<typeof compute, FunctionName<'compute'>>,
    PromiseForms<typeof sparse, FunctionName<'sparse'>>,
    // A mapped type would lose the type parameters of these three, so they are written out below.
    PromiseForms<typeof decomp, Exclude<FunctionName<'decomp'>, 'solve' | 'lstsq' | 'project'>>,
    PromiseForms<typeof transform, FunctionName<'transform'>>,
    PromiseForms<typeof nmf, FunctionName<'nmf'>>,
    PromiseForms<typeof cluster, FunctionName<'cluster'>>,
    PromiseForms<typeof umap, FunctionName<'umap'>>,
    PromiseForms<typeof plot, FunctionName<'plot'>>,
    PromiseForms<typeof io, FunctionName<'io'>>,
    PromiseForms<typeof files, 'readMatrix'>,
    PromiseForms<typeof pipeline, FunctionName<'pipeline'>> {
  /** The product `a.matmul(b, options)`. It is sparse if both factors are. */
  matmul(
    a: SparseArgument,
    b: SparseArgument,
    options?: core.MatmulOptions & CallOptions,
  ): Promise<sparse.CsrMatrix>;
  matmul(
    a: DenseArgument,
    b: MatrixArgument,
    options?: core.MatmulOptions & CallOptions,
  ): Promise<core.DenseMatrix>;
  matmul(
    a: MatrixArgument,
    b: DenseArgument,
    options?: core.MatmulOptions & CallOptions,
  ): Promise<core.DenseMatrix>;
  matmul(
    a: MatrixArgument,
    b: MatrixArgument,
    options?: core.MatmulOptions & CallOptions,
  ): Promise<sparse.CsrMatrix | core.DenseMatrix>;

  /** The promise form of `solve` in `@mx/decomp`. */
  solve<B extends decomp.RightHandSide>(
    a: MatrixArgument,
    b: B | Kept<B>,
    options?: decomp.SolveOptions & CallOptions,
  ): Promise<decomp.Solution<B>>;
  /** The promise form of `lstsq` in `@mx/decomp`. */
  lstsq<B extends decomp.RightHandSide>(
    a: MatrixArgument,
    b: B | Kept<B>,
    options?: decomp.LstsqOptions & CallOptions,
  ): Promise<decomp.LstsqResult<B>>;
  /** The promise form of `project` in `@mx/decomp`. */
  project<B extends decomp.RightHandSide>(
    a: MatrixArgument,
    b: B | Kept<B>,
    options?: decomp.RankOptions & CallOptions,
  ): Promise<decomp.Solution<B>>;

  /** A weighting whose `fit` runs in the worker. */
  createTransform<Name extends keyof transform.TransformOptions>(
    name: Name,
    options?: transform.TransformOptions[Name] & core.PrecisionOptions,
  ): { fit(a: MatrixArgument, options?: CallOptions): Promise<transform.FittedWeighting> };

  /** A clustering method whose `cluster` runs in the worker. */
  createClusterer<Name extends keyof cluster.ClustererOptions>(
    name: Name,
    options?: cluster.ClustererOptions[Name],
  ): {
    cluster(
      a: MatrixArgument,
      k?: number | cluster.CutRule,
      options?: CallOptions,
    ): Promise<cluster.ClusteringResult>;
  };

  /**
   * Copies a matrix, a list of texts or any other argument once, for use in many calls. Later changes to the original
   * do not reach the copy. It outlasts aborts and failures of the worker.
   */
  keep<Value>(value: Value): Kept<Value>;

  /** Stops the worker and frees its memory. Unfinished and later calls reject with the code `INTERRUPTED`. */
  close(): Promise<void>;
}
