// The limits that the operating system sets on this process. Linux alone reports them; elsewhere, and wherever
// the report cannot be read, there are taken to be none.

/** Node's own modules, fetched in a way that bundlers for the browser do not follow. */
export const builtin: NodeJS.Process['getBuiltinModule'] = (id: string) =>
  globalThis.process?.getBuiltinModule?.(id) as never;

interface DenoGlobal {
  readonly Deno?: { permissions: { querySync(wanted: { name: 'read' }): { state: string } } };
}

/** The text of a file that the kernel provides, or '' if there is none. */
function readReport(path: string): string {
  try {
    if (process.platform !== 'linux') return '';
    // Deno would stop to ask its user for the permission.
    const { Deno } = globalThis as DenoGlobal;
    if (Deno && Deno.permissions.querySync({ name: 'read' }).state !== 'granted') return '';
    return builtin('node:fs').readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

let addressSpaceLimit: number | undefined;

/** The bytes of address space that the process may still reserve under `ulimit -v`, or Infinity. */
export function freeAddressSpace(): number {
  addressSpaceLimit ??= Number(
    /^Max address space +(\d+)/m.exec(readReport('/proc/self/limits'))?.[1] ?? Infinity,
  );
  if (addressSpaceLimit === Infinity) return Infinity;
  const kilobytes = /^VmSize:\s+(\d+)/m.exec(readReport('/proc/self/status'))?.[1] ?? 0;
  return addressSpaceLimit - 1024 * Number(kilobytes);
}

/** The cores' worth of processor time that one control group allows. A quota of "max" or −1 means no limit. */
function quotaOf(version: 1 | 2, group: string): number {
  const folder = `/sys/fs/cgroup${version === 1 ? '/cpu' : ''}${group}`;
  const [quota, period] = readReport(`${folder}/${version === 1 ? 'cpu.cfs_quota_us' : 'cpu.max'}`).split(
    ' ',
  );
  if (!(Number(quota) > 0)) return Infinity;
  return Number(quota) / Number(period ?? readReport(`${folder}/cpu.cfs_period_us`));
}

/** The smallest quota of this process's control group and of the groups above it. */
function cpuQuota(): number {
  const groups = readReport('/proc/self/cgroup');
  const legacy = /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m.exec(groups);
  const path = (legacy ?? /^0::(.*)$/m.exec(groups))?.[1];
  if (path === undefined) return Infinity;
  // A container may be told its path on the host while its own group is mounted at the root, which comes first here.
  let group = '';
  let least = quotaOf(legacy ? 1 : 2, group);
  for (const name of path.split('/').filter(Boolean)) {
    group += `/${name}`;
    least = Math.min(least, quotaOf(legacy ? 1 : 2, group));
  }
  return least;
}

/**
 * Whether the pool runs on Web Workers. Only a cross-origin-isolated page may share memory, and only inside a worker,
 * since the page's own thread may not wait for others.
 */
export function hasWebThreads(): boolean {
  return (
    globalThis.crossOriginIsolated === true &&
    'DedicatedWorkerGlobalScope' in globalThis &&
    typeof Worker === 'function' &&
    !builtin('node:worker_threads')
  );
}

/** The cores that the process can keep busy. Node 20 leaves a container's CPU quota out of its own count. */
export function usableCores(): number {
  if (hasWebThreads()) return navigator.hardwareConcurrency || 1;
  return Math.min(builtin('node:os').availableParallelism(), Math.ceil(cpuQuota()));
}
