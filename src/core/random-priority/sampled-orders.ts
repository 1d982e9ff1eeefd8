import { countedPositionsOf, NOT_LISTED } from '../choices.js';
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
  /** For the units that come from each choice, and from goods that were not listed. */
  readonly choiceErrors: ReadonlyMap<number | 'unlisted', number>;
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
  const positions = economy.agentNames.map((_, agent) => countedPositionsOf(economy, agent));
  const byChoice = new Map<number | 'unlisted', { sum: number; squares: number }>();
  for (let sample = 0; sample < samples; sample++) {
    const taken = follow(queues.flatMap((queue) => random.shuffle(queue)));
    sums.add(taken);
    const totals = new Map<number | 'unlisted', number>();
    for (const { agent, choice, amount } of taken) {
      const units = amount.d === 1n ? Number(amount.n) : approximate(amount);
      demandMet[sample] += units;
      const stated = positions[agent][choice] === NOT_LISTED ? 'unlisted' : positions[agent][choice] - 1;
      totals.set(stated, (totals.get(stated) ?? 0) + units);
    }
    firstChoices[sample] = totals.get(0) ?? 0;
    for (const [choice, units] of totals) {
      const { sum = 0, squares = 0 } = byChoice.get(choice) ?? {};
      byChoice.set(choice, { sum: sum + units, squares: squares + units ** 2 });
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
      choiceErrors: new Map(
        [...byChoice].map(([choice, { sum, squares }]) => [
          choice,
          2 * Math.sqrt(Math.max(0, squares - sum ** 2 / samples) / (samples - 1) / samples),
        ]),
      ),
    },
  };
}

function standardError(values: Float64Array): number {
  const offsets = values.map((value) => value - values[0]);
  const mean = offsets.reduce((sum, offset) => sum + offset) / values.length;
  const squares = offsets.reduce((sum, offset) => sum + (offset - mean) ** 2, 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}
