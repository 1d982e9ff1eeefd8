import type { Economy } from '../economy.js';
import type { Vector } from '../ratio.js';
import {
  chainOf,
  NEVER,
  type Amount,
  type Link,
  type Row,
  type Segment,
  type Trace,
  type TracedResult,
} from '../result.js';
import type { Schedule } from './schedule.js';
import { EatenSums, StageAmounts } from './stage-amounts.js';

type SegmentOfGood = Segment & { readonly good: number };

/** The schedule of Algorithm 1 as a result. A share is a demand times the gap between two stage times, so none is stored. */
export class ScheduleResult implements TracedResult {
  readonly denominator: bigint;
  readonly trace: Trace;
  private readonly lastStage: number;
  private readonly amounts: StageAmounts;
  private knownChain?: Link[];

  constructor(
    readonly economy: Economy,
    private readonly schedule: Schedule,
    private knownTotals?: Vector,
  ) {
    const { times, exhaustedAt } = schedule;
    this.denominator = times.denominator;
    this.lastStage = times.numerators.length - 1;
    this.amounts = new StageAmounts(schedule);
    this.trace = {
      times: this.amounts.times,
      exhaustedAt,
      ranOutAt: exhaustedAt,
      turn: () => ({ from: 0, to: this.lastStage }),
      chain: () => (this.knownChain ??= chainOf(exhaustedAt, this.totals())),
      segments: (agent) => this.segments(agent),
    };
  }

  row(agent: number): Row {
    const demand = this.economy.agents.demands[agent];
    const segments = this.segments(agent);
    return {
      shares: segments.map(({ good, choice, from, to }) => ({
        good,
        choice,
        amount: this.amounts.eaten(from, to, demand),
      })),
      unmet: this.amounts.eaten(segments.at(-1)?.to ?? 0, this.lastStage, demand),
    };
  }

  totals(): Vector {
    return (this.knownTotals ??= this.sumBy(({ good }) => good));
  }

  totalsByChoice(): Vector {
    return this.sumBy(({ choice }) => choice);
  }

  amount(n: bigint): Amount {
    return this.amounts.of(n);
  }

  private segments(agent: number): SegmentOfGood[] {
    const { lists, listStarts } = this.economy.agents;
    const start = listStarts[agent];
    const end = listStarts[agent + 1];
    const segments: SegmentOfGood[] = [];
    for (let place = start, from = 0; place < end && from < this.lastStage; place++) {
      const good = lists[place];
      const exhaustedAt = this.schedule.exhaustedAt[good];
      const to = exhaustedAt === NEVER ? this.lastStage : exhaustedAt;
      if (to <= from) continue;
      segments.push({ good, choice: place - start, from, to });
      from = to;
    }
    return segments;
  }

  /** Adds up all shares by a key below the number of goods. */
  private sumBy(keyOf: (segment: SegmentOfGood) => number): Vector {
    const sums = new EatenSums(this.schedule.exhaustedAt.length);
    this.economy.agents.demands.forEach((demand, agent) => {
      for (const segment of this.segments(agent)) sums.add(keyOf(segment), segment, demand);
    });
    return { numerators: sums.numerators(this.schedule.times), denominator: this.denominator };
  }
}
