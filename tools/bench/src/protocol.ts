// How often every contender is run, in any language: once to warm up, and then several times for a median.

export const MIN_RUNS = 3;
/** A call longer than this is timed only once: warming up is a negligible part of it. */
export const ONCE_MS = 8000;

export function median(times: readonly number[]): number {
  return [...times].sort((x, y) => x - y)[times.length >> 1];
}
