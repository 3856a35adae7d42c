import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PYTHON, RSCRIPT } from '@mx/testkit';

const JS_PEERS = {
  'ml-matrix': () => import('ml-matrix'),
  'numpy-ts': () => import('numpy-ts'),
  mathjs: () => import('mathjs'),
  'umap-js': () => import('umap-js'),
};

export type JsPeerName = keyof typeof JS_PEERS;
export type JsPeers = { [Name in JsPeerName]: Awaited<ReturnType<(typeof JS_PEERS)[Name]>> };

/** The names of the Python distributions. */
const PYTHON_PEERS = [
  'numpy',
  'scipy',
  'scikit-learn',
  'fastcluster',
  'faiss',
  'igraph',
  'pynndescent',
  'umap-learn',
] as const;
export type PythonPeerName = (typeof PYTHON_PEERS)[number];

const R_PEERS = ['irlba', 'RcppML', 'dbscan', 'genieclust'] as const;
export type RPeerName = (typeof R_PEERS)[number];

/** The peers that can be run, with their versions. */
export interface Peers {
  readonly libraries: Partial<JsPeers>;
  readonly versions: Readonly<Record<string, string | undefined>>;
}

/** Some machines set these variables, which hold OpenBLAS to a slower kernel than it would choose. */
export const OWN_BLAS_KERNEL = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

function ask(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, ...OWN_BLAS_KERNEL },
  });
  return status === 0 ? stdout.trim() : undefined;
}

export async function findPeers(): Promise<Peers> {
  const libraries: Record<string, unknown> = {};
  const versions: Record<string, string | undefined> = {};
  for (const [name, load] of Object.entries(JS_PEERS)) {
    try {
      libraries[name] = await load();
      versions[name] = JSON.parse(
        readFileSync(new URL(`../node_modules/${name}/package.json`, import.meta.url), 'utf8'),
      ).version;
    } catch {
      // Its rows will say "missing".
    }
  }
  for (const name of PYTHON_PEERS)
    versions[name] = ask(PYTHON, '-c', `from importlib.metadata import version; print(version('${name}'))`);
  for (const name of R_PEERS) versions[name] = ask(RSCRIPT, '-e', `cat(format(packageVersion('${name}')))`);
  versions.BLAS = ask(
    PYTHON,
    '-c',
    "import numpy, threadpoolctl; print(*[' '.join(str(p.get(k)) for k in ('internal_api', 'version', 'architecture')) for p in threadpoolctl.threadpool_info() if p['user_api'] == 'blas'] or ['unoptimised'])",
  );
  return { libraries, versions };
}
