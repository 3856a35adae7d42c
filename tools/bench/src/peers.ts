import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PYTHON } from '@mx/testkit';

const JS_PEERS = {
  'ml-matrix': () => import('ml-matrix'),
  'numpy-ts': () => import('numpy-ts'),
  mathjs: () => import('mathjs'),
};

export type JsPeerName = keyof typeof JS_PEERS;
export type JsPeers = { [Name in JsPeerName]: Awaited<ReturnType<(typeof JS_PEERS)[Name]>> };

const PYTHON_MODULES = {
  numpy: 'numpy',
  scipy: 'scipy',
  'scikit-learn': 'sklearn',
  fastcluster: 'fastcluster',
  faiss: 'faiss',
};
export type PythonPeerName = keyof typeof PYTHON_MODULES;

/** The peers that can be run, with their versions. */
export interface Peers {
  readonly libraries: Partial<JsPeers>;
  readonly versions: Partial<Record<JsPeerName | PythonPeerName | 'BLAS', string>>;
}

/** Some machines set these variables, which hold OpenBLAS to a slower kernel than it would choose. */
export const OWN_BLAS_KERNEL = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

function askPython(code: string): string | undefined {
  const { status, stdout } = spawnSync(PYTHON, ['-c', code], {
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
  for (const [name, module] of Object.entries(PYTHON_MODULES)) {
    versions[name] = askPython(`import scipy, ${module}; print(${module}.__version__)`);
  }
  versions.BLAS = askPython(
    "import numpy, threadpoolctl; print(*[' '.join(str(p.get(k)) for k in ('internal_api', 'version', 'architecture')) for p in threadpoolctl.threadpool_info() if p['user_api'] == 'blas'] or ['unoptimised'])",
  );
  return { libraries, versions };
}
