import type { Command } from 'commander';
import { type FactorFlags, OWN_FLAGS, reportFactors } from '../commands/factor.js';
import { makeDirectory } from '../files-out.js';
import { refuseForeignFlags } from '../flags.js';
import { warnUnlessConverged } from '../progress.js';
import type { RedisFlags } from '../redis-flags.js';
import { onWorkers, refuseLocalFlags } from './on-workers.js';

const FLAGS = ['k', 'method', 'top', 'plot', 'transform', 'precision', 'seed', 'maxIterations', 'tolerance'];

export async function factorOnWorkers(
  files: string,
  flags: FactorFlags & RedisFlags,
  command: Command,
): Promise<void> {
  const {
    k,
    method,
    out,
    seed,
    maxIterations,
    tolerance,
    solver,
    loss,
    init,
    l1,
    l2,
    innerIterations,
    center,
  } = flags;
  if (method === 'lpp') throw new RangeError('--method lpp does not work with --redis');
  refuseForeignFlags(command, method, OWN_FLAGS);
  refuseLocalFlags(command, [...FLAGS, ...OWN_FLAGS[method].filter((name) => name !== 'memory')]);
  makeDirectory(out);
  const fit = await onWorkers(flags, out === undefined ? 'labels' : 'caller', async (client, options) => {
    const common = { ...options, seed, maxIterations, tolerance };
    if (method === 'nmf')
      return client.nmf(files, k, { ...common, solver, loss, init, l1, l2, innerIterations });
    const svd = await client.truncatedSvd(files, k, {
      ...common,
      center,
      method: flags.randomized ? 'randomized' : 'lanczos',
    });
    return { ...svd, values: svd.s };
  });
  warnUnlessConverged(fit);
  await reportFactors({ ...fit, dataClasses: fit.factors }, fit.data, flags);
}
