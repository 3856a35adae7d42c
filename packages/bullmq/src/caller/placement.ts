// Which worker holds which shard.

/** The name of each shard's worker. */
export type Owners = readonly (string | undefined)[];

/** Gives each worker a run of consecutive shards, of about the same size in all. */
function divide(sizes: readonly number[], workers: readonly string[]): string[] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let before = 0;
  return sizes.map((size) => {
    before += size;
    return workers[Math.floor((workers.length * (before - size / 2)) / total)];
  });
}

/**
 * Gives the shards of workers that are gone to those that have least, and then moves shards from the worker that has
 * most for as long as that helps. Every other shard stays, since one that moves must be read and rebuilt.
 */
export function place(bytes: readonly number[], workers: readonly string[], before: Owners): string[] {
  const sizes = bytes.map((size) => Math.max(1, size));
  const loads = new Map(workers.map((worker) => [worker, 0]));
  const loadOf = (worker: string): number => loads.get(worker) ?? 0;
  const byLoad = (): string[] => [...workers].sort((a, b) => loadOf(a) - loadOf(b));
  const start = before.some((owner) => owner !== undefined && loads.has(owner))
    ? before
    : divide(sizes, workers);
  const owners: string[] = [];
  function give(shard: number, worker: string): void {
    if (shard in owners) loads.set(owners[shard], loadOf(owners[shard]) - sizes[shard]);
    owners[shard] = worker;
    loads.set(worker, loadOf(worker) + sizes[shard]);
  }
  for (const [shard, owner] of start.entries())
    if (owner !== undefined && loads.has(owner)) give(shard, owner);
  for (const shard of sizes.keys()) if (!(shard in owners)) give(shard, byLoad()[0]);
  // Each move lowers the sum of the squared loads, so this ends.
  for (;;) {
    const ranked = byLoad();
    const [least, most] = [ranked[0], ranked[ranked.length - 1]];
    const gap = loadOf(most) - loadOf(least);
    const movable = [...sizes.keys()].filter((shard) => owners[shard] === most && 1.5 * sizes[shard] <= gap);
    if (movable.length === 0) return owners;
    give(movable[movable.length - 1], least);
  }
}
