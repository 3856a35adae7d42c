// The one place where steps meet blocks: it keeps the rows' states and walks the data.

import type { PlainMatrix } from '@mx/core';
import { allocateZeros, heap, isInWorkspace, reserve, View, withWorkspace } from '@mx/core/engine';
import { denseBlock } from '../blocks/block.js';
import type { DataSet, PlacedBlock } from '../blocks/data-set.js';
import type { Call, Request } from './method.js';
import { plainOf } from './plain-data.js';
import type { Part, StateColumn } from './step.js';

/** What one block gave for one call of a pass. */
export interface Share {
  /** The call's place in the pass. */
  readonly call: number;
  /** The block's index. */
  readonly index: number;
  readonly result: unknown;
  readonly total?: Float64Array;
}

/** What a `hold` or a `load` has added. */
interface Layer {
  readonly states: ReadonlyMap<string, StateColumn & { readonly at: number }>;
  readonly loader?: Call;
  /** The loader's result, for data in memory. */
  readonly loaded?: unknown;
}

const NO_TOTAL: PlainMatrix = { rows: 0, cols: 0, data: /* @__PURE__ */ new Float64Array(0) };

/** Allocates the total that a block's step writes to. The first block uses the method's own, if that is at hand. */
function totalFor({ step, total }: Call, index: number): PlainMatrix {
  if (!total) return NO_TOTAL;
  if (index === 0 && isInWorkspace(total.data)) return total;
  const own = View.byRows(total.rows, total.cols);
  if (step.continuesTotal && index === 0) own.load(total.data);
  else if (step.continuesTotal) own.fill(0);
  return plainOf(own);
}

/** Serves requests on a data set. States and loaded rows are allocated in the caller's workspace scope. */
export class Holder {
  private readonly layers: Layer[] = [{ states: new Map() }];
  /** The blocks of the last pass, without their columns. */
  private outlines?: readonly PlacedBlock[];

  constructor(private readonly data: DataSet) {}

  private get layer(): Layer {
    return this.layers[this.layers.length - 1];
  }

  /** Serves a request that gives no result. */
  change(request: Exclude<Request, { type: 'pass' | 'read' }>): void {
    if (request.type === 'release') this.layers.pop();
    else if (request.type === 'hold') this.hold(request.where, request.columns);
    else if (request.type === 'write') this.write(request.name, request.values);
    else {
      const loader = request.call;
      const [only] = this.data.resident ? this.data.blocks() : [];
      this.layers.push({
        ...this.layer,
        loader,
        loaded: only && this.run(loader, only, 0, undefined, NO_TOTAL),
      });
    }
  }

  /** Walks the data once. A share's total is valid only until `receive` returns. */
  pass(calls: readonly Call[], receive: (share: Share) => void): void {
    const known = calls.every(({ step }) => step.stateOnly) ? this.outlines : undefined;
    const loader = known ? undefined : this.layer.loader;
    const outlines: PlacedBlock[] = [];
    let start = 0;
    for (const placed of known ?? this.data.blocks()) {
      withWorkspace(() => {
        const loaded =
          loader && !this.data.resident
            ? this.run(loader, placed, start, undefined, NO_TOTAL)
            : this.layer.loaded;
        for (const [c, call] of calls.entries()) {
          withWorkspace(() => {
            const total = totalFor(call, placed.index);
            const result = this.run(call, placed, start, loaded, total);
            receive({ call: c, index: placed.index, result, total: call.total && total.data });
          });
        }
      });
      start += placed.block.rows;
      outlines.push({ ...placed, block: denseBlock(placed.block.rows, 0, NO_TOTAL.data) });
    }
    this.outlines = outlines;
  }

  /** A state's values, in the workspace, for `count` of the rows held here from `start` on. */
  state(name: string, start = 0, count = this.data.rows): Float64Array | Int32Array {
    const state = this.layer.states.get(name);
    if (!state)
      throw new RangeError(`the rows have no state named ${JSON.stringify(name)}; make it with withState`);
    const { at, width, integers } = state;
    const from = (integers ? 2 * at : at) + start * width;
    return (integers ? heap.i32 : heap.f64).subarray(from, from + count * width);
  }

  private hold(where: string, columns: readonly StateColumn[]): void {
    const sizeOf = ({ width, integers }: StateColumn): number =>
      Math.ceil((this.data.rows * width) / (integers ? 2 : 1));
    reserve(
      where,
      columns.reduce((sum, column) => sum + sizeOf(column), 0),
    );
    const states = new Map(this.layer.states);
    for (const column of columns) states.set(column.name, { ...column, at: allocateZeros(sizeOf(column)) });
    this.layers.push({ ...this.layer, states });
  }

  private write(name: string, values: Float64Array | Int32Array): void {
    const state = this.state(name);
    if (values.length !== state.length)
      throw new RangeError(
        `the state ${JSON.stringify(name)} has ${state.length} values, but was given ${values.length}`,
      );
    state.set(values);
  }

  private run(
    { step, input }: Call,
    placed: PlacedBlock,
    start: number,
    loaded: unknown,
    total: PlainMatrix,
  ): unknown {
    const { block, index, first } = placed;
    const { rows } = block;
    const part: Part<unknown> = {
      block,
      index,
      first,
      loaded,
      total,
      floats: (name) => {
        const data = this.state(name, start, rows) as Float64Array;
        return { rows, cols: this.layer.states.get(name)?.width ?? 0, data };
      },
      integers: (name) => this.state(name, start, rows) as Int32Array,
    };
    return step.run(part, input as never);
  }
}
