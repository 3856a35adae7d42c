import { allocateInts, allocateZeros, heap, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { Centres } from './centres.js';
import type { Dataset } from './dataset.js';
import { type Points, selectAll } from './points.js';
import { doubtAbout } from './twins.js';

/** Dot products computed at a time: enough to share among threads, few enough to stay in cache. */
const BLOCK_VALUES = 1 << 17;

/** Some rows of one part, and their dot products with the centres. */
interface Batch {
  readonly points: Points;
  /** The index in the whole data of the part's first row. */
  readonly first: number;
  /** Offset of the rows' indices within the part. */
  readonly selection: number;
  readonly dots: View;
}

/** Lists some of a part's rows at `selection`, and returns how many. */
type Select = (rows: number, selection: number, first: number) => number;

/**
 * Each row's nearest centre, with Hamerly's pruning: a row keeps an upper bound on the distance to its own
 * centre and a lower bound on that to any other. The bounds loosen by as much as the centres move, and the
 * row is measured again only when they cross.
 */
export class Assignment {
  /** −1 before the first pass. They lie in the workspace, and last as long as the enclosing scope. */
  readonly labels: Int32Array;
  private readonly labelsAt: number;
  /** Offset of each row's upper and lower bound. */
  private readonly bounds: number;
  /** Bounds the rounding error of a squared distance, relative to the squared lengths involved. */
  private readonly rounding: number;

  constructor(
    private readonly data: Dataset,
    private readonly centres: Centres,
  ) {
    this.labelsAt = allocateInts(data.rows);
    // Equal bounds count as crossed.
    this.bounds = allocateZeros(2 * data.rows);
    this.labels = heap.i32.subarray(this.labelsAt, this.labelsAt + data.rows).fill(-1);
    this.rounding = 4 * Number.EPSILON * (Math.sqrt(data.cols) + 4);
  }

  /** Brings the labels and the clusters' sums up to date with the centres' last move, and returns how many changed. */
  update(): number {
    const { centres, labelsAt, bounds } = this;
    const moves = heap.f64.subarray(centres.moves, centres.moves + centres.count);
    const fastest = moves.reduce((most, move, c) => (move > moves[most] ? c : most), 0);
    const nextMove = moves.reduce((most, move, c) => (c === fastest ? most : Math.max(most, move)), 0);
    let changed = 0;
    this.forEachBatch(
      (rows, selection, first) =>
        kernels.current.crossedRows(
          rows,
          labelsAt + first,
          bounds + 2 * first,
          centres.moves,
          fastest,
          nextMove,
          selection,
        ),
      (batch) => {
        changed += this.measure(batch);
      },
    );
    return changed;
  }

  /** Puts a row in a cluster by force; the next update measures it afresh. */
  reassign(row: number, label: number): void {
    this.labels[row] = label;
    heap.f64[this.bounds + 2 * row] = Infinity;
  }

  /** Each row's squared distance from its centre; 0 where rounding could explain it. */
  distances(): Float64Array {
    const { centres, labels, rounding } = this;
    const distances = new Float64Array(labels.length);
    this.forEachBatch(selectAll, ({ points, first, selection, dots }) => {
      const { centreDistance } = points;
      const { f64: h, i32 } = heap;
      for (let r = 0; r < dots.rows; r++) {
        const i = i32[selection + r];
        const c = labels[first + i];
        const norm = h[points.norms + i];
        const distance =
          centreDistance?.(i, centres.positions, c) ?? norm + h[centres.norms + c] - 2 * h[dots.offset(r, c)];
        const noise = centreDistance ? rounding * rounding * centres.sizes[c] : 3 * rounding;
        distances[first + i] = distance > noise * norm ? distance : 0;
      }
    });
    return distances;
  }

  /** Computes the dot products of the selected rows, a batch at a time. */
  private forEachBatch(select: Select, visit: (batch: Batch) => void): void {
    const { width, positions } = this.centres;
    this.data.forEachPart((points, first) =>
      withWorkspace(() => {
        const selected = allocateInts(points.rows);
        const count = select(points.rows, selected, first);
        const height =
          Math.ceil(BLOCK_VALUES / Math.max(width, points.centreDistance ? points.cols : 0)) + 64;
        for (let top = 0; top < count; top += height) {
          withWorkspace(() => {
            const dots = View.byRows(Math.min(height, count - top), width);
            points.selectedTimes(selected + top, positions, dots);
            visit({ points, first, selection: selected + top, dots });
          });
        }
      }),
    );
  }

  private measure(batch: Batch): number {
    const { points, first, selection, dots } = batch;
    const { rounding } = this;
    const { rows: count, cols: width } = dots;
    const choices = allocateInts(count);
    const threads = threadsFor(8 * count * (width + 4));
    const bounds = this.bounds + 2 * first;
    kernels.run('nearestTwo', threads, threads, {
      rows: count,
      width,
      dots: dots.at,
      norms: this.centres.norms,
      selection,
      rowNorms: points.norms,
      rounding,
      bounds,
      choices,
      chunk: Math.ceil(count / threads),
    });
    const { firstDoubt } = kernels.current;
    const { i32 } = heap;
    for (let r = firstDoubt(0, count, choices); r < count; r = firstDoubt(r + 1, count, choices))
      i32[choices + r] = this.settle(batch, r, ~i32[choices + r]);
    return this.centres.adopt(points, count, selection, choices, this.labelsAt + first);
  }

  /** Chooses among the centres whose distance is within rounding of the nearest one's. */
  private settle({ points, first, selection, dots }: Batch, r: number, nearest: number): number {
    const { centres } = this;
    const h = heap.f64;
    const row = heap.i32[selection + r];
    const current = this.labels[first + row];
    const norm = h[points.norms + row];
    const score = (c: number): number => h[centres.norms + c] - 2 * h[dots.offset(r, c)];
    const limit = score(nearest) + 2 * doubtAbout(norm + score(nearest), norm, this.rounding);
    h[this.bounds + 2 * (first + row) + 1] = 0;
    // Staying put on a tie keeps rounding from passing a row back and forth.
    let label = current >= 0 && score(current) <= limit ? current : nearest;
    if (!points.centreDistance) return label;
    let least = points.centreDistance(row, centres.positions, label);
    for (let c = 0; c < centres.count; c++) {
      const distance = score(c) <= limit ? points.centreDistance(row, centres.positions, c) : Infinity;
      if (distance < least) {
        least = distance;
        label = c;
      }
    }
    return label;
  }
}
