import type { Economy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { Random } from '../frozen/random.js';
import { approximate } from '../ratio.js';
import type { Result } from '../result.js';
import type { Taken } from './serial-rule.js';
import { ShareSums } from './share-sums.js';

/** How an estimate was made, and how far it may be from the truth. Each error holds with about 95% confidence or more. */
export interface Sampling {
  readonly seed: string;
  readonly samples: number;
  /** Per unit of demand, for one share or for a sum of one agent's shares. */
  readonly error: number;
  /** For the totals over all agents. */
  readonly firstChoicesError: number;
  readonly demandMetError: number;
}

/** An estimate of random priority: the average over two or more random orders that serve one queue after another. */
export function averageOverSampledOrders(
  economy: Economy,
  cohorts: Cohorts,
  queues: readonly (readonly number[])[],
  follow: (order: readonly number[]) => readonly Taken[],
  { seed, samples }: Pick<Sampling, 'seed' | 'samples'>,
  onProgress?: (part: number) => void,
): { result: Result; sampling: Sampling } {
  const random = new Random(JSON.stringify(['orders', seed]));
  const sums = new ShareSums(cohorts);
  const firstChoices = new Float64Array(samples);
  const demandMet = new Float64Array(samples);
  for (let sample = 0; sample < samples; sample++) {
    const taken = follow(queues.flatMap((queue) => random.shuffle(queue)));
    sums.add(taken);
    for (const { agent, choice, amount } of taken) {
      const units = amount.d === 1n ? Number(amount.n) : approximate(amount);
      demandMet[sample] += units;
      if (choice === 0 && economy.listedCounts?.[agent] !== 0) firstChoices[sample] += units;
    }
    onProgress?.(sample / samples);
  }
  return {
    result: sums.average(economy, BigInt(samples)),
    sampling: {
      seed,
      samples,
      // Hoeffding's inequality (1963), which holds however few samples there are and however rare the good is.
      error: Math.sqrt(Math.log(2 / 0.05) / (2 * samples)),
      firstChoicesError: 2 * standardError(firstChoices),
      demandMetError: 2 * standardError(demandMet),
    },
  };
}

function standardError(values: Float64Array): number {
  const offsets = values.map((value) => value - values[0]);
  const mean = offsets.reduce((sum, offset) => sum + offset) / values.length;
  const squares = offsets.reduce((sum, offset) => sum + (offset - mean) ** 2, 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}
