import { engineInfo } from '@mx/core';
import { MissingDataError } from '@mx/testkit';
import type { Case, Contender, Contest } from './case.js';
import { type Measurement, measureJs, measurePython } from './measure.js';
import type { JsPeerName, Peers } from './peers.js';

export interface PeerResult {
  readonly peer: string;
  readonly status: 'agrees' | 'disagrees' | 'missing' | 'failed';
  readonly medianMs?: number;
  /** The peer's time over mx's: above 1, mx is faster. */
  readonly ratio?: number;
  /** How far the answers are apart, by the case's own measure. */
  readonly distance?: number;
  readonly reason?: string;
}

export interface CaseResult {
  readonly name: string;
  readonly medianMs?: number;
  readonly skipped?: string;
  readonly peers: PeerResult[];
  readonly figures?: Record<string, number>;
}

export async function runCase(
  { name, prepare }: Case,
  peers: Peers,
  seconds: number,
  without: readonly string[],
): Promise<CaseResult> {
  let contest: Contest;
  try {
    contest = await prepare();
  } catch (error) {
    if (error instanceof MissingDataError) return { name, skipped: error.message, peers: [] };
    throw error;
  }
  const ours = measureJs(contest.mx, seconds);

  function compare(peer: string, measure: () => Measurement): PeerResult {
    if (!contest.baselines?.[peer] && !peers.versions[peer as JsPeerName]) return { peer, status: 'missing' };
    try {
      const { medianMs, answer } = measure();
      const distance = contest.agreement.distance(ours.answer, answer);
      const status = distance <= contest.agreement.tolerance ? 'agrees' : 'disagrees';
      return { peer, status, medianMs, ratio: medianMs / ours.medianMs, distance };
    } catch (error) {
      return { peer, status: 'failed', reason: String(error).trim().split('\n').at(-1) };
    }
  }

  const inJs = Object.entries(contest.peers ?? {}).filter(
    ([peer, build]) => build !== undefined && !without.includes(peer),
  ) as [JsPeerName, (library: unknown) => Contender][];
  const results = [
    ...Object.entries(contest.baselines ?? {}).map(([peer, entry]) =>
      compare(peer, () => measureJs(entry, seconds)),
    ),
    ...inJs.map(([peer, build]) => compare(peer, () => measureJs(build(peers.libraries[peer]), seconds))),
    ...(contest.python ?? [])
      .filter(({ peer }) => !without.includes(peer))
      .map((entry) => compare(entry.peer, () => measurePython(entry, seconds, engineInfo().threads))),
  ];
  return { name, medianMs: ours.medianMs, peers: results, figures: contest.figures?.() };
}
