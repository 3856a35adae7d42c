import { heap } from '@mx/core/engine';

/** out ← max(0, x + β·(x − previous)) on a chunk of the values. If `out` is `x`, the old x replaces `previous`. */
export function extrapolate(
  task: number,
  _thread: number,
  count: number,
  beta: number,
  x: number,
  previous: number,
  out: number,
  chunk: number,
): void {
  const { f64 } = heap;
  for (let p = task * chunk; p < Math.min(count, (task + 1) * chunk); p++) {
    const now = f64[x + p];
    f64[out + p] = Math.max(0, now + beta * (now - f64[previous + p]));
    if (out === x) f64[previous + p] = now;
  }
}
