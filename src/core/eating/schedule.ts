import { bitBound, type Vector } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { NEVER } from '../result.js';
import { ascending } from '../sets.js';
import { Clock, type Moment } from './clock.js';

/** The stage times of a schedule may take up this many bits, which is a gigabyte. */
const MAX_SCHEDULE_BITS = 2 ** 33;

/** What eating leaves, as plain data. In the paper's model, it and the lists tell who ate what and when. */
export interface Schedule {
  /** λ₀ = 0 < λ₁ < …, up to 1 or to the number of priorities. */
  readonly times: Vector;
  /**
   * The times up to a stage have the product of these factors, up to that stage, as their least common denominator.
   * One more factor may follow the last stage's, for the sake of shares that need it.
   */
  readonly growth: readonly bigint[];
  /** The stage at which each good entered sat(x), or `NEVER`. */
  readonly exhaustedAt: Int32Array;
}

/** A schedule in the making. It keeps the denominators, so that the algorithm need not. */
export class ScheduleBuilder {
  readonly clock = new Clock();
  readonly exhaustedAt: Int32Array;
  /** Each over its own denominator, which is one that the clock has had. */
  private readonly numerators = [0n];
  private readonly growth = [1n];
  /** The clock starts again from 0 for each priority, and this many have had their turn. */
  private turns = 0n;

  constructor(goodCount: number) {
    this.exhaustedAt = new Int32Array(goodCount).fill(NEVER);
  }

  get stage(): number {
    return this.numerators.length - 1;
  }

  get isAtTimeOne(): boolean {
    return this.clock.numerator >= this.clock.denominator;
  }

  get approximateTime(): number {
    return this.clock.approximate(this.clock.numerator);
  }

  addStage(time: Moment): void {
    this.growth.push(this.clock.advance(time));
    this.numerators.push(this.clock.numerator + this.turns * this.clock.denominator);
    if (this.numerators.length % 1024 === 0) this.checkSize();
  }

  /** At time 1, when nobody is eating: sets the clock back for the next priority. */
  startNextTurn(): void {
    this.turns++;
    this.clock.numerator = 0n;
  }

  /** The sum of the times of some stages, each with a whole weight, over the clock's present denominator. */
  sumOfTimes(weights: ReadonlyMap<number, number>): bigint {
    let sum = 0n;
    let reached = 0;
    for (const stage of ascending(weights.keys())) {
      const weight = weights.get(stage)!;
      if (weight === 0) continue;
      sum = this.rescaled(sum, reached, stage) + BigInt(weight) * this.numerators[stage];
      reached = stage;
    }
    return this.rescaled(sum, reached, this.stage);
  }

  /** Notes that the goods are saturated at the present stage, and gives those that were not before. */
  exhaust(saturated: readonly number[]): number[] {
    const fresh = [];
    for (const good of saturated) {
      if (this.exhaustedAt[good] !== NEVER) continue;
      this.exhaustedAt[good] = this.stage;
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

  /** Takes a numerator from the denominator of one stage to that of a later one. */
  private rescaled(numerator: bigint, from: number, to: number): bigint {
    if (numerator === 0n) return 0n;
    let factor = 1n;
    for (let stage = from + 1; stage <= to; stage++) if (this.growth[stage] !== 1n) factor *= this.growth[stage];
    return numerator * factor;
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
