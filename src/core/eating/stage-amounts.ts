import type { Economy } from '../economy.js';
import { bitBound, gcd, type Ratio, type Vector } from '../ratio.js';
import {
  chainOf,
  type Amount,
  type Link,
  type Period,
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
/** The durations that are kept in lowest terms may take up this many bits. */
const MOST_DURATION_BITS = 2 ** 29;

/** The amounts that are made of a schedule's times. */
export class StageAmounts {
  readonly times: readonly Amount[];
  /** By rate, then by the pair of stages. */
  private readonly shared = new Map<number, Map<number, Amount>>();
  private sharedCount = 0;
  private knownReducer?: Reducer;
  /** By the pair of stages. */
  private readonly durations = new Map<number, Ratio>();
  private readonly mostDurations: number;

  constructor(readonly schedule: Schedule) {
    this.mostDurations = MOST_DURATION_BITS / (2 * bitBound(schedule.times.denominator));
    this.times = schedule.times.numerators.map((_, stage) => new Eaten(this, 0, stage, 1));
  }

  get reducer(): Reducer {
    return (this.knownReducer ??= new Reducer(this.schedule));
  }

  /** Any numerator over the denominator of the times. */
  of(n: bigint): Amount {
    return { n, d: this.schedule.times.denominator, lowestTerms: () => this.reducer.reduce(n) };
  }

  /** What is eaten between two stages at a rate. */
  eaten(from: number, to: number, rate: number): Amount {
    let amounts = this.shared.get(rate);
    if (!amounts) this.shared.set(rate, (amounts = new Map()));
    const stages = from * this.times.length + to;
    let amount = amounts.get(stages);
    if (!amount) {
      const isShared = this.sharedCount < MOST_SHARED_AMOUNTS;
      amount = new Eaten(this, from, to, rate, isShared ? this.sharedCount++ : undefined);
      if (isShared) amounts.set(stages, amount);
    }
    return amount;
  }

  /** Agents with different demands share their durations. Once one is in lowest terms, only the rate can cancel. */
  eatenInLowestTerms(from: number, to: number, rate: number): Ratio {
    const stages = from * this.times.length + to;
    let duration = this.durations.get(stages);
    if (!duration) {
      const { numerators } = this.schedule.times;
      duration = this.reducer.reduce(numerators[to] - numerators[from], to);
      if (rate !== 1 && this.durations.size < this.mostDurations) this.durations.set(stages, duration);
    }
    if (rate === 1) return duration;
    const common = gcd(duration.d, BigInt(rate));
    return { n: duration.n * (BigInt(rate) / common), d: duration.d / common };
  }
}

/** Sums of what is eaten, by a key. Rates are added first, so that few long numbers are touched. */
export class EatenSums {
  private readonly ratesByStage: Map<number, number>[];

  constructor(keyCount: number) {
    this.ratesByStage = range(keyCount).map(() => new Map());
  }

  add(key: number, { from, to }: Period, rate: number): void {
    const rates = this.ratesByStage[key];
    rates.set(to, (rates.get(to) ?? 0) + rate);
    rates.set(from, (rates.get(from) ?? 0) - rate);
  }

  numerators({ numerators: times }: Vector): bigint[] {
    return this.ratesByStage.map((rates) =>
      [...rates].reduce((sum, [stage, rate]) => sum + BigInt(rate) * times[stage], 0n),
    );
  }
}

/** Its numerator may have thousands of digits, so it is not stored. */
class Eaten implements Amount {
  constructor(
    private readonly amounts: StageAmounts,
    private readonly from: number,
    private readonly to: number,
    private readonly rate: number,
    readonly serial?: number,
  ) {}

  get n(): bigint {
    const { numerators } = this.amounts.schedule.times;
    const duration = numerators[this.to] - numerators[this.from];
    return this.rate === 1 ? duration : duration * BigInt(this.rate);
  }

  get d(): bigint {
    return this.amounts.schedule.times.denominator;
  }

  lowestTerms(): Ratio {
    return this.amounts.eatenInLowestTerms(this.from, this.to, this.rate);
  }
}

/** For each good, what a trace says of it. */
export interface ClosingStages {
  readonly exhaustedAt: Int32Array;
  readonly ranOutAt: Int32Array;
  /** For each cohort, 1 at the tiers that are against the aim. Absent without one. */
  readonly againstAim?: readonly Uint8Array[];
}

/** Where Algorithm 1's own search has found the stages, a good runs out when it enters the chain. */
export function closingStagesIn({ exhaustedAt }: Schedule): ClosingStages {
  return { exhaustedAt, ranOutAt: exhaustedAt };
}

/** A result whose amounts are made of the times of a schedule. */
export abstract class StagedResult implements TracedResult {
  readonly denominator: bigint;
  readonly trace: Trace;
  protected readonly amounts: StageAmounts;

  constructor(
    readonly economy: Economy,
    protected readonly schedule: Schedule,
    private knownTotals?: Vector,
  ) {
    let knownChain: Link[] | undefined;
    this.denominator = schedule.times.denominator;
    this.amounts = new StageAmounts(schedule);
    this.trace = {
      times: this.amounts.times,
      exhaustedAt: (good) => this.closingStages().exhaustedAt[good],
      ranOutAt: (good) => this.closingStages().ranOutAt[good],
      chain: () => (knownChain ??= chainOf(this.trace, this.totals())),
      turn: (agent) => this.turn(agent),
      segments: (agent) => this.segments(agent),
      isAgainstAim: (agent, tier) => this.isAgainstAim?.(agent, tier) ?? false,
    };
  }

  abstract closingStages(): ClosingStages;
  abstract row(agent: number): Row;
  protected abstract turn(agent: number): Period;
  protected abstract segments(agent: number): readonly Segment[];
  protected isAgainstAim?(agent: number, tier: number): boolean;
  /** Adds up all shares by their good or by their tier. */
  protected abstract sumBy(key: 'good' | 'choice'): bigint[];

  totals(): Vector {
    return (this.knownTotals ??= { numerators: this.sumBy('good'), denominator: this.denominator });
  }

  totalsByChoice(): Vector {
    return { numerators: this.sumBy('choice'), denominator: this.denominator };
  }

  amount(n: bigint): Amount {
    return this.amounts.of(n);
  }
}
