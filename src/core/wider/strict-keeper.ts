import type { Moment } from '../eating/clock.js';
import { PartsEating } from '../eating/parts-eating.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import type { ValidEconomy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { NEVER } from '../result.js';
import { range } from '../sets.js';
import type { PromiseKeeper } from './promise-keeper.js';

const NOTHING = -1;

/** With strict lists and no floor, a promise is an amount of one good. So Algorithm 1's own search serves, with no flow. */
export class StrictKeeper implements PromiseKeeper {
  private readonly totals: PartsEating;
  private readonly goodOf: Int32Array;
  private readonly rates: Float64Array;
  /** Those who have started on each good. Some may have left it since. */
  private readonly eatersOf: number[][];
  private readonly changes = new Map<number, number>();
  private saturated: readonly number[] = [];

  constructor(
    private readonly valid: ValidEconomy,
    private readonly cohorts: Cohorts,
    private readonly schedule: ScheduleBuilder,
  ) {
    this.totals = new PartsEating(valid.supply, schedule.clock);
    this.goodOf = new Int32Array(cohorts.leaders.length).fill(NOTHING);
    this.rates = new Float64Array(cohorts.leaders.length);
    this.eatersOf = range(valid.supply.goodCount).map(() => []);
    schedule.exhaust(this.totals.saturatedAtStart());
  }

  open(cohort: number, tier: number, rate: number): boolean {
    const { lists, listStarts } = this.valid.economy.agents;
    const good = lists[listStarts[this.cohorts.leaders[cohort]] + tier];
    if (this.schedule.exhaustedAt[good] !== NEVER) return false;
    this.goodOf[cohort] = good;
    this.rates[cohort] = rate;
    this.eatersOf[good].push(cohort);
    this.change(good, rate);
    return true;
  }

  close(cohort: number): void {
    this.change(this.goodOf[cohort], -this.rates[cohort]);
    this.goodOf[cohort] = NOTHING;
  }

  grow(horizon: Moment): Moment {
    this.reportChanges();
    const { moment, saturated } = this.totals.nextStage(horizon);
    this.saturated = saturated;
    return moment;
  }

  stuck(): readonly number[] {
    const exhausted = this.schedule.exhaust(this.saturated);
    return exhausted.flatMap((good) => this.eatersOf[good].filter((cohort) => this.goodOf[cohort] === good));
  }

  endTurn(): void {
    this.reportChanges();
    this.totals.applyChanges();
  }

  private change(good: number, change: number): void {
    this.changes.set(good, (this.changes.get(good) ?? 0) + change);
  }

  private reportChanges(): void {
    for (const [good, change] of this.changes) if (change !== 0) this.totals.changeRate(good, change);
    this.changes.clear();
  }
}
