import { bitBound, type Vector } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { NEVER } from '../result.js';
import { Clock, type Moment } from './clock.js';

/** The stage times of a schedule may take up this many bits, which is a gigabyte. */
const MAX_SCHEDULE_BITS = 2 ** 33;

/** What Algorithm 1 leaves, as plain data. With the agents' lists it tells who ate what and when, so no share is stored. */
export interface Schedule {
  /** λ₀ = 0 < λ₁ < … = 1. */
  readonly times: Vector;
  /** The times up to a stage have the product of these factors, up to that stage, as their least common denominator. */
  readonly growth: readonly bigint[];
  /** The stage at which each good entered sat(x), or `NEVER`. */
  readonly exhaustedAt: Int32Array;
}

/** A schedule in the making. It keeps the denominators, so that the algorithm need not. */
export class ScheduleBuilder {
  readonly clock = new Clock();
  readonly exhaustedAt: Int32Array;
  /** Each over the denominator that the clock had at its stage. */
  private readonly numerators = [0n];
  private readonly growth = [1n];

  constructor(goodCount: number) {
    this.exhaustedAt = new Int32Array(goodCount).fill(NEVER);
  }

  get isAtTimeOne(): boolean {
    return this.clock.numerator >= this.clock.denominator;
  }

  get approximateTime(): number {
    return this.clock.approximate(this.clock.numerator);
  }

  addStage(time: Moment): void {
    this.growth.push(this.clock.advance(time));
    this.numerators.push(this.clock.numerator);
    if (this.numerators.length % 1024 === 0) this.checkSize();
  }

  /** Notes that the goods are saturated at the present stage, and gives those that were not before. */
  exhaust(saturated: readonly number[]): number[] {
    const fresh = [];
    for (const good of saturated) {
      if (this.exhaustedAt[good] !== NEVER) continue;
      this.exhaustedAt[good] = this.numerators.length - 1;
      fresh.push(good);
    }
    return fresh;
  }

  /** Puts all times over the last denominator. */
  finish(): Schedule {
    const { numerators, growth, exhaustedAt } = this;
    let factor = 1n;
    for (let stage = numerators.length - 1; stage > 0; stage--) {
      numerators[stage] *= factor;
      factor *= growth[stage];
    }
    return { times: { numerators, denominator: this.clock.denominator }, growth, exhaustedAt };
  }

  private checkSize(): void {
    if (this.numerators.length * bitBound(this.clock.denominator) <= MAX_SCHEDULE_BITS) return;
    throw new Refusal(
      'result-too-large',
      'The exact times of this economy need more than a gigabyte, because so many goods run out at different times. ' +
        'Merge goods, or split the economy into independent ones.',
    );
  }
}
