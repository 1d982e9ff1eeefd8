import { rateOf } from '../agents.js';
import { EatenSums, StagedResult, type ClosingStages } from '../eating/stage-amounts.js';
import type { Economy } from '../economy.js';
import type { Split } from '../frozen/draw-2/split.js';
import type { Vector } from '../ratio.js';
import type { Period, Row, Segment } from '../result.js';
import type { Promises } from './promises.js';

/** The result of the wider rule as plain data. The schedule's denominator serves the shares too. */
export interface KeptPromises extends Promises {
  readonly shares: Split['shares'];
}

/** Promises and their split, read as a result. */
export class PromisedResult extends StagedResult {
  private closing?: ClosingStages;

  /** A draw or a table of shares needs no closing stages, so those are found only when they are asked for. */
  constructor(
    economy: Economy,
    private readonly kept: KeptPromises,
    private readonly findClosing: (result: PromisedResult) => ClosingStages,
    knownTotals?: Vector,
  ) {
    super(economy, kept.schedule, knownTotals);
  }

  closingStages(): ClosingStages {
    return (this.closing ??= this.findClosing(this));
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

  protected override isAgainstAim(agent: number, tier: number): boolean {
    return this.closingStages().againstAim?.[this.kept.cohorts.cohortOf[agent]][tier] === 1;
  }

  protected turn(agent: number): Period {
    return this.kept.turns[this.kept.cohorts.cohortOf[agent]];
  }

  protected segments(agent: number): readonly Segment[] {
    return this.kept.segments[this.kept.cohorts.cohortOf[agent]];
  }

  protected sumBy(by: 'good' | 'choice'): bigint[] {
    const { cohorts, segments, shares, schedule } = this.kept;
    const sums = new EatenSums(schedule.exhaustedAt.length);
    const ofSplitTiers = new Array<bigint>(schedule.exhaustedAt.length).fill(0n);
    cohorts.leaders.forEach((agent, cohort) => {
      const size = cohorts.sizes[cohort];
      for (const { good, segment, numerator } of shares[cohort]) {
        const period = segments[cohort][segment];
        const key = by === 'good' ? good : period.choice;
        if (numerator === undefined) sums.add(key, period, rateOf(this.economy.agents, agent) * size);
        else ofSplitTiers[key] += numerator * BigInt(size);
      }
    });
    return sums.numerators(schedule.times).map((sum, key) => sum + ofSplitTiers[key]);
  }
}
