// The stochastic descent that moves the rows, both in a fit and when new rows are placed among fitted ones.

import type { Compressed } from '@mx/compute/engine';
import { type PlainMatrix, Random } from '@mx/core';
import {
  allocateInts,
  hashCell,
  heap,
  reserve,
  threadCount,
  threadsFor,
  withWorkspace,
} from '@mx/core/engine';
import { FULL_RATE, NEGATIVE_SAMPLES, SOFTENING, TASK_ROWS } from '../kernels/constants.js';
import type { Curve } from './curve.js';
import { kernels } from './kernels.js';
import { scratchFor, squaredDistance } from './move-rows.js';

export interface Layout {
  readonly where: string;
  /** Each row's edges, weighted by the share of the epochs in which they are used. */
  readonly graph: Compressed;
  /** The positions at the start, which are replaced by those at the end. */
  readonly positions: PlainMatrix;
  /** The order in which the rows are held while they move. It is the given one by default. */
  readonly order?: Int32Array;
  /** The fixed points to which the edges lead. Without them, the edges join the moving rows. */
  readonly anchors?: PlainMatrix;
  readonly curve: Curve;
  readonly epochs: number;
  /** The learning rate of the first epoch, from which it falls linearly. */
  readonly firstStep: number;
  readonly seed: number;
  readonly signal?: AbortSignal;
  readonly onEpoch?: (epoch: number, loss: number) => void;
}

type EpochArguments = Parameters<typeof kernels.run<'moveRows'>>[3];

/** The share of a row's last move that it repeats. */
const MOMENTUM = 0.9;
/** In this last share of the epochs, the momentum falls to 0, so that the rows come to rest. */
const COOLING = 1 / 3;
/** The number of rows from which the loss is estimated. */
const LOSS_ROWS = 64;
/** The arithmetic for one stored edge in one epoch, apart from that for each dimension. */
const EDGE_FLOPS = 40;

/** Copies the rows of `a`, in the given order, to float32 rows that are padded with zeros, and returns their offset. */
function loadPositions({ rows, cols, data }: PlainMatrix, stride: number, order?: Int32Array): number {
  const at = allocateInts(rows * stride);
  const { f32 } = heap;
  f32.fill(0, at, at + rows * stride);
  for (let i = 0; i < rows; i++)
    for (let d = 0; d < cols; d++) f32[at + i * stride + d] = data[(order?.[i] ?? i) * cols + d];
  return at;
}

/** Copies the graph in the form that the kernel takes, with its vertices renumbered in the given order. */
function loadEdges(
  graph: Compressed,
  order?: Int32Array,
): { pointers: number; edges: number; mostEdges: number } {
  const { rows, rowPointers, colIndices, values } = graph;
  const placeOf = order?.slice();
  if (order && placeOf) for (let i = 0; i < rows; i++) placeOf[order[i]] = i;
  const pointers = allocateInts(rows + 1);
  const edges = allocateInts(2 * values.length);
  const { i32 } = heap;
  let mostEdges = 0;
  i32[pointers] = 0;
  for (let i = 0, count = 0; i < rows; i++) {
    const row = order?.[i] ?? i;
    for (let p = rowPointers[row]; p < rowPointers[row + 1]; p++, count++) {
      i32[edges + 2 * count] = placeOf?.[colIndices[p]] ?? colIndices[p];
      i32[edges + 2 * count + 1] = FULL_RATE * values[p];
    }
    i32[pointers + i + 1] = count;
    mostEdges = Math.max(mostEdges, rowPointers[row + 1] - rowPointers[row]);
  }
  return { pointers, edges, mostEdges };
}

/** The mean cross-entropy of an edge and its negative samples after an epoch, over a fixed sample of the rows. */
function estimateLoss(args: EpochArguments, { a, b }: Curve): number {
  const { rows, dims, stride, pointers, edges, to } = args;
  const { i32 } = heap;
  const power = (i: number, j: number): number =>
    a * squaredDistance(to + i * stride, to + j * stride, dims) ** b;
  let loss = 0;
  let weight = 0;
  for (let i = 0; i < rows; i += Math.ceil(rows / LOSS_ROWS)) {
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      const rate = i32[edges + 2 * p + 1];
      const other = (hashCell(i, p) >>> 0) % rows;
      const repulsion = other === i ? 0 : Math.log1p(1 / (SOFTENING + power(i, other)));
      loss += rate * (Math.log1p(power(i, i32[edges + 2 * p])) + NEGATIVE_SAMPLES * repulsion);
      weight += rate;
    }
  }
  return loss / weight;
}

/** Runs all epochs. */
export function layOut(layout: Layout): void {
  const { where, graph, positions, order, curve, epochs, firstStep, signal, onEpoch } = layout;
  const { rows, cols: dims, data } = positions;
  const stride = 4 * Math.ceil(dims / 4);
  const random = new Random(layout.seed);
  withWorkspace(() => {
    reserve(where, graph.values.length + rows + stride * (rows + (layout.anchors?.rows ?? 0) / 2));
    const { pointers, edges, mostEdges } = loadEdges(graph, order);
    let from = loadPositions(positions, stride, order);
    let to = loadPositions(positions, stride, order);
    const anchors = layout.anchors && loadPositions(layout.anchors, stride);
    const scratchSize = scratchFor(stride, mostEdges);
    const scratch = allocateInts(threadCount() * scratchSize);
    for (let epoch = 1; epoch <= epochs; epoch++) {
      signal?.throwIfAborted();
      const remaining = 1 - (epoch - 1) / epochs;
      const args = {
        rows,
        dims,
        stride,
        pointers,
        edges,
        from,
        to,
        anchors: anchors ?? from,
        anchorRows: graph.cols,
        epoch,
        key: random.integer(2 ** 31),
        step: firstStep * (1 - MOMENTUM) * remaining,
        momentum: MOMENTUM * Math.min(1, remaining / COOLING),
        logA: Math.log2(curve.a),
        b: curve.b,
        scratch,
        scratchSize,
      };
      const threads = threadsFor(graph.values.length * (EDGE_FLOPS + 10 * dims));
      kernels.run('moveRows', Math.ceil(rows / TASK_ROWS), threads, args);
      onEpoch?.(epoch, estimateLoss(args, curve));
      [from, to] = [to, from];
    }
    const { f32 } = heap;
    for (let i = 0; i < rows; i++)
      for (let d = 0; d < dims; d++) data[(order?.[i] ?? i) * dims + d] = f32[from + i * stride + d];
  });
}
