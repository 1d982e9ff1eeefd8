import type { Economy } from '../economy.js';
import type { Ratio, Vector } from '../ratio.js';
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
import { range } from '../sets.js';
import { Reducer } from './reducer.js';
import type { Schedule } from './schedule.js';

/** Beyond this many distinct shares, sharing them between agents would cost more memory than it saves time. */
const MOST_SHARED_AMOUNTS = 2 ** 20;

type SegmentOfGood = Segment & { readonly good: number };

/** A schedule read as a result. Only here is it known that a share is a demand times the gap between two stage times. */
export class ScheduleResult implements TracedResult {
  readonly denominator: bigint;
  readonly trace: Trace;
  private readonly lastStage: number;
  /** By demand, then by the pair of stages. */
  private readonly amounts = new Map<number, Map<number, Amount>>();
  private amountCount = 0;
  private knownChain?: Link[];
  private knownReducer?: Reducer;

  constructor(
    readonly economy: Economy,
    readonly schedule: Schedule,
    private knownTotals?: Vector,
  ) {
    const { times, exhaustedAt } = schedule;
    this.denominator = times.denominator;
    this.lastStage = times.numerators.length - 1;
    this.trace = {
      times: times.numerators.map((_, stage) => new Eaten(this, 0, stage, 1)),
      exhaustedAt,
      chain: () => (this.knownChain ??= chainOf(exhaustedAt, this.totals())),
      segments: (agent) => this.segments(agent),
    };
  }

  get reducer(): Reducer {
    return (this.knownReducer ??= new Reducer(this.schedule));
  }

  row(agent: number): Row {
    const demand = this.economy.agents.demands[agent];
    const segments = this.segments(agent);
    return {
      shares: segments.map(({ good, choice, from, to }) => ({ good, choice, amount: this.eaten(from, to, demand) })),
      unmet: this.eaten(segments.at(-1)?.to ?? 0, this.lastStage, demand),
    };
  }

  totals(): Vector {
    return (this.knownTotals ??= this.sumBy(({ good }) => good));
  }

  totalsByChoice(): Vector {
    return this.sumBy(({ choice }) => choice);
  }

  amount(n: bigint): Amount {
    return { n, d: this.denominator, lowestTerms: () => this.reducer.reduce(n) };
  }

  private segments(agent: number): SegmentOfGood[] {
    const { lists, listStarts } = this.economy.agents;
    const [start, end] = [listStarts[agent], listStarts[agent + 1]];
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

  private eaten(from: number, to: number, demand: number): Amount {
    let amounts = this.amounts.get(demand);
    if (!amounts) this.amounts.set(demand, (amounts = new Map()));
    const stages = from * (this.lastStage + 1) + to;
    let amount = amounts.get(stages);
    if (!amount) {
      amount = new Eaten(this, from, to, demand);
      if (this.amountCount++ < MOST_SHARED_AMOUNTS) amounts.set(stages, amount);
    }
    return amount;
  }

  /** Adds up all shares by a key below the number of goods. Demands are added first, so that few long numbers are touched. */
  private sumBy(keyOf: (segment: SegmentOfGood) => number): Vector {
    const { numerators, denominator } = this.schedule.times;
    const rates = range(this.schedule.exhaustedAt.length).map(() => new Map<number, number>());
    this.economy.agents.demands.forEach((demand, agent) => {
      for (const segment of this.segments(agent)) {
        const byStage = rates[keyOf(segment)];
        byStage.set(segment.to, (byStage.get(segment.to) ?? 0) + demand);
        byStage.set(segment.from, (byStage.get(segment.from) ?? 0) - demand);
      }
    });
    const sums = rates.map((byStage) =>
      [...byStage].reduce((sum, [stage, rate]) => sum + BigInt(rate) * numerators[stage], 0n),
    );
    return { numerators: sums, denominator };
  }
}

/** What is eaten between two stages at a rate. Its numerator may have thousands of digits, so it is not stored. */
class Eaten implements Amount {
  constructor(
    private readonly result: ScheduleResult,
    private readonly from: number,
    private readonly to: number,
    private readonly rate: number,
  ) {}

  get n(): bigint {
    const { numerators } = this.result.schedule.times;
    const duration = numerators[this.to] - numerators[this.from];
    return this.rate === 1 ? duration : duration * BigInt(this.rate);
  }

  get d(): bigint {
    return this.result.denominator;
  }

  lowestTerms(): Ratio {
    return this.result.reducer.reduce(this.n, this.to);
  }
}
