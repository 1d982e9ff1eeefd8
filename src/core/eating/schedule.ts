import type { Agents } from '../agents.js';
import type { Matrix } from '../matrix.js';
import { lowestTerms, sumOver, type Ratio, type Vector } from '../ratio.js';
import { groupBy, range } from '../sets.js';

export const NEVER = -1;

/** The result of Algorithm 1. With the agents' lists it tells who ate what and when, so no share is stored. */
export interface Schedule {
  /** λ₀ = 0 < λ₁ < … = 1. */
  readonly times: Vector;
  /** The times up to a stage have the product of these factors, up to that stage, as their least common denominator. */
  readonly growth: readonly bigint[];
  /** The stage at which each good entered sat(x), or `NEVER`. */
  readonly exhaustedAt: Int32Array;
}

/** An agent ate this good between two stages, so that P(i, good) = d(i) × (λ_to − λ_from). */
export interface Bite {
  readonly good: number;
  /** The good's place in the agent's list, from 0. */
  readonly place: number;
  readonly from: number;
  readonly to: number;
}

export function lastStage(schedule: Schedule): number {
  return schedule.growth.length - 1;
}

export function bitesOf({ lists, listStarts }: Agents, schedule: Schedule, agent: number): Bite[] {
  const last = lastStage(schedule);
  const [start, end] = [listStarts[agent], listStarts[agent + 1]];
  const bites: Bite[] = [];
  for (let place = start, from = 0; place < end && from < last; place++) {
    const good = lists[place];
    const exhaustedAt = schedule.exhaustedAt[good];
    const to = exhaustedAt === NEVER ? last : exhaustedAt;
    if (to <= from) continue;
    bites.push({ good, place: place - start, from, to });
    from = to;
  }
  return bites;
}

/** What an agent with this demand eats between two stages, over the denominator of the times. */
export function eatenBetween({ times }: Schedule, from: number, to: number, demand: number): bigint {
  const duration = times.numerators[to] - times.numerators[from];
  return demand === 1 ? duration : duration * BigInt(demand);
}

export function matrixOf(agents: Agents, schedule: Schedule): Matrix {
  return {
    denominator: schedule.times.denominator,
    row: (agent) =>
      bitesOf(agents, schedule, agent).map(({ good, from, to }) => ({
        good,
        amount: eatenBetween(schedule, from, to, agents.demands[agent]),
      })),
  };
}

/** Adds up the bites by a key, such as their good. Demands are added first, so that few long numbers are touched. */
export function sumBites(agents: Agents, schedule: Schedule, keyCount: number, keyOf: (bite: Bite) => number): Vector {
  const { numerators, denominator } = schedule.times;
  const rates = range(keyCount).map(() => new Map<number, number>());
  agents.demands.forEach((demand, agent) => {
    for (const bite of bitesOf(agents, schedule, agent)) {
      const byStage = rates[keyOf(bite)];
      byStage.set(bite.to, (byStage.get(bite.to) ?? 0) + demand);
      byStage.set(bite.from, (byStage.get(bite.from) ?? 0) - demand);
    }
  });
  const sums = rates.map((byStage) =>
    [...byStage].reduce((sum, [stage, rate]) => sum + BigInt(rate) * numerators[stage], 0n),
  );
  return { numerators: sums, denominator };
}

/** The column sums x of the allocation. */
export function totalsOf(agents: Agents, schedule: Schedule): Vector {
  return sumBites(agents, schedule, schedule.exhaustedAt.length, ({ good }) => good);
}

/** A link of the chain (14): the goods that it adds, and x(S) = ρ(S) for the whole tight set S so far. */
export interface Link {
  readonly stage: number;
  readonly goods: readonly number[];
  readonly rank: Ratio;
}

export function chainOf({ exhaustedAt }: Schedule, totals: Vector): Link[] {
  const byStage = groupBy(exhaustedAt.keys(), (good) => exhaustedAt[good]);
  byStage.delete(NEVER);
  let eaten = 0n;
  return [...byStage]
    .sort(([a], [b]) => a - b)
    .map(([stage, goods]) => {
      eaten += sumOver(totals.numerators, goods);
      return { stage, goods, rank: lowestTerms({ n: eaten, d: totals.denominator }) };
    });
}
