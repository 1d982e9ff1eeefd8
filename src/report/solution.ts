import { totalDemand } from '../core/agents.js';
import type { Economy } from '../core/economy.js';
import { Reducer } from '../core/eating/reducer.js';
import {
  bitesOf,
  chainOf,
  eatenBetween,
  lastStage,
  sumBites,
  totalsOf,
  type Bite,
  type Link,
  type Schedule,
} from '../core/eating/schedule.js';
import type { Ratio, Vector } from '../core/ratio.js';
import { sumOver } from '../core/ratio.js';

/** An economy with its EPS schedule. Whatever takes a pass over all agents is worked out when first asked for. */
export class Solution {
  private knownTotals?: Vector;
  private knownChain?: Link[];
  private knownReducer?: Reducer;

  constructor(
    readonly economy: Economy,
    readonly schedule: Schedule,
    totals?: Vector,
  ) {
    this.knownTotals = totals;
  }

  get totals(): Vector {
    return (this.knownTotals ??= totalsOf(this.economy.agents, this.schedule));
  }

  get chain(): readonly Link[] {
    return (this.knownChain ??= chainOf(this.schedule, this.totals));
  }

  get reducer(): Reducer {
    return (this.knownReducer ??= new Reducer(this.schedule));
  }

  bites(agent: number): Bite[] {
    return bitesOf(this.economy.agents, this.schedule, agent);
  }

  share(agent: number, { from, to }: Period): Ratio {
    return this.amount(eatenBetween(this.schedule, from, to, this.economy.agents.demands[agent]));
  }

  /** When an agent with these bites has nothing left to eat, which is an empty period if its demand is met. */
  hunger(bites: readonly Bite[]): Period {
    return { from: bites.at(-1)?.to ?? 0, to: lastStage(this.schedule) };
  }

  time(stage: number): Ratio {
    return this.amount(this.schedule.times.numerators[stage]);
  }

  total(good: number): Ratio {
    return this.amount(this.totals.numerators[good]);
  }

  totalOver(goods: readonly number[]): Ratio {
    return this.amount(sumOver(this.totals.numerators, goods));
  }

  totalUnmet(): Ratio {
    const { numerators, denominator } = this.totals;
    return this.amount(
      numerators.reduce((rest, eaten) => rest - eaten, BigInt(totalDemand(this.economy.agents)) * denominator),
    );
  }

  /** The part of total demand that is met by first choices, by second choices and so on, up to the last that meets any. */
  metByChoice(): Ratio[] {
    const { agents, goodNames } = this.economy;
    const { numerators, denominator } = sumBites(agents, this.schedule, goodNames.length, ({ place }) => place);
    const d = denominator * BigInt(totalDemand(agents));
    return numerators.slice(0, numerators.findLastIndex((n) => n > 0n) + 1).map((n) => ({ n, d }));
  }

  private amount(n: bigint): Ratio {
    return { n, d: this.schedule.times.denominator };
  }
}

export type Period = Pick<Bite, 'from' | 'to'>;
