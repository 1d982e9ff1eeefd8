import { rateOf } from '../agents.js';
import { EatenSums, StageAmounts } from '../eating/stage-amounts.js';
import type { Economy } from '../economy.js';
import type { Split } from '../frozen/draw-2/split.js';
import type { Vector } from '../ratio.js';
import { chainOf, type Amount, type Link, type Row, type Trace, type TracedResult } from '../result.js';
import type { Promises } from './promises.js';

/** The result of the wider rule as plain data. The schedule's denominator serves the shares too. */
export interface KeptPromises extends Promises {
  readonly shares: Split['shares'];
  readonly ranOutAt: Int32Array;
}

/** Promises and their split, read as a result. */
export class PromisedResult implements TracedResult {
  readonly denominator: bigint;
  readonly trace: Trace;
  private readonly amounts: StageAmounts;
  private knownChain?: Link[];

  constructor(
    readonly economy: Economy,
    private readonly kept: KeptPromises,
    private knownTotals?: Vector,
  ) {
    const { schedule, cohorts, segments, turns, ranOutAt } = kept;
    this.denominator = schedule.times.denominator;
    this.amounts = new StageAmounts(schedule);
    this.trace = {
      times: this.amounts.times,
      exhaustedAt: schedule.exhaustedAt,
      ranOutAt,
      turn: (agent) => turns[cohorts.cohortOf[agent]],
      chain: () => (this.knownChain ??= chainOf(schedule.exhaustedAt, this.totals())),
      segments: (agent) => segments[cohorts.cohortOf[agent]],
    };
  }

  row(agent: number): Row {
    const { amounts, trace } = this;
    const segments = trace.segments(agent);
    const turn = trace.turn(agent);
    const rate = rateOf(this.economy.agents, agent);
    const shares = this.kept.shares[this.kept.cohorts.cohortOf[agent]].map(({ good, segment, numerator }) => {
      const { choice, from, to } = segments[segment];
      return { good, choice, amount: numerator === undefined ? amounts.eaten(from, to, rate) : amounts.of(numerator) };
    });
    return { shares, unmet: amounts.eaten(segments.at(-1)?.to ?? turn.from, turn.to, rate) };
  }

  totals(): Vector {
    return (this.knownTotals ??= this.sumBy((good) => good));
  }

  totalsByChoice(): Vector {
    return this.sumBy((_, choice) => choice);
  }

  amount(n: bigint): Amount {
    return this.amounts.of(n);
  }

  /** Adds up all shares by a key below the number of goods. */
  private sumBy(keyOf: (good: number, choice: number) => number): Vector {
    const { cohorts, segments, shares, schedule } = this.kept;
    const sums = new EatenSums(schedule.exhaustedAt.length);
    const ofSplitTiers = new Array<bigint>(schedule.exhaustedAt.length).fill(0n);
    cohorts.leaders.forEach((agent, cohort) => {
      const size = cohorts.sizes[cohort];
      for (const { good, segment, numerator } of shares[cohort]) {
        const period = segments[cohort][segment];
        const key = keyOf(good, period.choice);
        if (numerator === undefined) sums.add(key, period, rateOf(this.economy.agents, agent) * size);
        else ofSplitTiers[key] += numerator * BigInt(size);
      }
    });
    return {
      numerators: sums.numerators(schedule.times).map((sum, key) => sum + ofSplitTiers[key]),
      denominator: this.denominator,
    };
  }
}
