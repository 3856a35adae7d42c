// A race between the two tiles of the product, since only their speed shows whether V8 has fused the wide one.

import { PANEL_DEPTH, WIDE_SUMS } from '../../kernels/constants.js';
import { allocate, heap, withWorkspace } from '../engine/workspace.js';
import { kernels } from './kernels.js';

const SIDE = 96;
/** The wide tile wins if its best time is below this share of the other's. */
const WINNING_SHARE = 0.85;
/** V8 optimises both tiles in the background, so the race lasts at least this many laps, and at most this long. */
const MIN_LAPS = 60;
const MAX_MS = 500;

/** Whether the wide tile is clearly the faster, and gives the same bits. */
export function wideTileWins(): boolean {
  return withWorkspace(() => {
    const a = allocate(SIDE * PANEL_DEPTH);
    const results = [allocate(SIDE * SIDE), allocate(SIDE * SIDE)];
    const scratch = allocate(2 * SIDE * PANEL_DEPTH + WIDE_SUMS);
    const { f64 } = heap;
    for (let p = 0; p < SIDE * PANEL_DEPTH; p++) f64[a + p] = 1 / (1 + p);
    const shape = { m: SIDE, n: SIDE, k: PANEL_DEPTH, ldc: SIDE, part: 0, tileRows: SIDE, tileCols: SIDE };
    const factors = { alpha: 1, beta: 0, a, aRow: 1, aCol: SIDE, b: a, bRow: SIDE, bCol: 1, singles: 0 };
    const best = [Infinity, Infinity];
    const wins = (): boolean => best[1] < WINNING_SHARE * best[0];
    const end = performance.now() + MAX_MS;
    for (let lap = 0; lap < MIN_LAPS || (!wins() && performance.now() < end); lap++) {
      for (const [wide, c] of results.entries()) {
        const start = performance.now();
        kernels.run('gemmTile', 1, 1, { ...shape, ...factors, c, scratch, scratchSize: 0, wide });
        best[wide] = Math.min(best[wide], performance.now() - start);
      }
    }
    const [narrow, wide] = results.map((c) => f64.subarray(c, c + SIDE * SIDE));
    return wins() && narrow.every((value, p) => value === wide[p]);
  });
}
