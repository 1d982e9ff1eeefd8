import { bitBound, type Vector } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { NEVER } from '../result.js';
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
  private readonly denominators = [1n];
  private readonly isMoved = new Set<number>();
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
    this.denominators.push(this.clock.denominator);
    if (this.numerators.length % 1024 === 0) this.checkSize();
  }

  /** At time 1, when nobody is eating: sets the clock back for the next priority. */
  startNextTurn(): void {
    this.turns++;
    this.clock.numerator = 0n;
  }

  /** The time of a stage, over the clock's present denominator. */
  timeOf(stage: number): bigint {
    if (this.denominators[stage] !== this.clock.denominator) {
      this.numerators[stage] = this.clock.rescale(this.numerators[stage], this.denominators[stage]);
      this.denominators[stage] = this.clock.denominator;
      this.isMoved.add(stage);
    }
    return this.numerators[stage];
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
    const { numerators, growth, exhaustedAt, isMoved } = this;
    let factor = 1n;
    for (let stage = numerators.length - 1; stage > 0; stage--) {
      // A time that `timeOf` has moved to a later denominator lacks only a part of the factor.
      numerators[stage] = isMoved.has(stage) ? this.timeOf(stage) : numerators[stage] * factor;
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
