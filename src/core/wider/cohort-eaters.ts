import { OTHERS, othersOf, rateOf, speedOf, tierCountOf, tiersOf } from '../agents.js';
import { compareMoments, momentAsRatio, type Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import type { Economy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { approximate, type Ratio } from '../ratio.js';
import type { Period, Segment } from '../result.js';
import { AgentBounds } from '../rules.js';
import { groupBy } from '../sets.js';
import type { PromiseKeeper } from './promise-keeper.js';

const NOT_EATING = -1;

/** Which tier each cohort is eating, and what it has eaten. */
export class CohortEaters {
  readonly segments: Segment[][];
  readonly turns: Period[] = [];
  private readonly bounds: AgentBounds;
  private readonly tierOf: Int32Array;
  private readonly since: Int32Array;
  /** When each cohort will reach a limit around its present tier. */
  private readonly limitDeadlineOf: (Deadline | undefined)[];
  private readonly demandDeadlines = new Set<Deadline>();
  private readonly deadlines = new Deadlines(
    (deadline) =>
      this.demandDeadlines.has(deadline) ||
      deadline.cohorts.some((cohort) => this.limitDeadlineOf[cohort] === deadline),
  );
  /** The deadlines that were set at the present stage, by what they depend on. Null stands for a limit that is full already. */
  private readonly freshDeadlines = new Map<string, Deadline | null | undefined>();
  private turnStart = 0;

  constructor(
    private readonly economy: Economy,
    private readonly cohorts: Cohorts,
    private readonly schedule: ScheduleBuilder,
    private readonly keeper: PromiseKeeper,
  ) {
    this.bounds = new AgentBounds(economy.rules.bounds, 'each', economy.rules.fixed);
    this.segments = cohorts.leaders.map(() => []);
    this.tierOf = new Int32Array(cohorts.leaders.length).fill(NOT_EATING);
    this.since = new Int32Array(cohorts.leaders.length);
    this.limitDeadlineOf = cohorts.leaders.map(() => undefined);
  }

  /** The cohorts of one priority start to eat. At the speed s, a demand is met at the time 1/s. */
  start(cohorts: readonly number[]): void {
    this.turnStart = this.schedule.stage;
    this.freshDeadlines.clear();
    for (const [speed, alike] of groupBy(cohorts, (cohort) =>
      speedOf(this.economy.agents, this.cohorts.leaders[cohort]),
    )) {
      const deadline = this.deadlines.add({ numerator: 1n, base: 1n, divisor: BigInt(speed) });
      this.demandDeadlines.add(deadline);
      for (const cohort of alike) deadline.cohorts.push(cohort);
    }
    for (const cohort of cohorts) this.openFrom(cohort, 0);
  }

  nextDeadline(): Moment | undefined {
    return this.deadlines.next();
  }

  /** At a new stage, those whose demand is met stop, and those at a limit or stuck go to their next open tier. */
  moveOn(moment: Moment, stuck: readonly number[]): void {
    const moving = [...stuck];
    this.freshDeadlines.clear();
    for (const deadline of this.deadlines.takeDue(moment)) {
      if (this.demandDeadlines.delete(deadline)) this.stop(deadline.cohorts);
      else for (const cohort of deadline.cohorts) if (this.limitDeadlineOf[cohort] === deadline) moving.push(cohort);
    }
    for (const cohort of new Set(moving)) {
      const tier = this.close(cohort);
      if (tier !== NOT_EATING) this.openFrom(cohort, tier + 1);
    }
  }

  private stop(cohorts: readonly number[]): void {
    const turn = { from: this.turnStart, to: this.schedule.stage };
    for (const cohort of cohorts) {
      this.close(cohort);
      this.turns[cohort] = turn;
    }
  }

  /** Gives the tier that the cohort was eating. */
  private close(cohort: number): number {
    const tier = this.tierOf[cohort];
    if (tier === NOT_EATING) return tier;
    this.keeper.close(cohort);
    const segment = { choice: tier, from: this.since[cohort], to: this.schedule.stage };
    if (segment.from < segment.to) this.segments[cohort].push(segment);
    this.tierOf[cohort] = NOT_EATING;
    this.limitDeadlineOf[cohort] = undefined;
    return tier;
  }

  private openFrom(cohort: number, first: number): void {
    const agent = this.cohorts.leaders[cohort];
    const rate = rateOf(this.economy.agents, agent);
    const limited =
      this.bounds.mayBind(agent, this.economy.agents.demands[agent]) && tiersOf(this.economy.agents, agent);
    for (let tier = first, count = tierCountOf(this.economy.agents, agent); tier < count; tier++) {
      const deadline = limited ? this.limitDeadline(cohort, limited, tier, rate) : undefined;
      if (deadline === null || !this.keeper.open(cohort, tier, rate * this.cohorts.sizes[cohort])) continue;
      deadline?.cohorts.push(cohort);
      this.limitDeadlineOf[cohort] = deadline;
      this.tierOf[cohort] = tier;
      this.since[cohort] = this.schedule.stage;
      return;
    }
  }

  /** When the first limit around the tier will be full, or null if one is full now. */
  private limitDeadline(
    cohort: number,
    tiers: readonly (readonly number[])[],
    tier: number,
    rate: number,
  ): Deadline | null | undefined {
    const agent = this.cohorts.leaders[cohort];
    const goodsIn = (choice: number): readonly number[] =>
      tiers[choice][0] === OTHERS ? othersOf(tiers, this.economy.goodNames.length) : tiers[choice];
    const holds = (limit: number, goods: readonly number[]): boolean =>
      goods.every((good) => this.bounds.on(agent, good).includes(limit));
    const goods = goodsIn(tier);
    let first: Deadline | undefined;
    for (const limit of this.bounds.on(agent, goods[0])) {
      const most = this.bounds.mostOf(agent, limit);
      if (!most || !holds(limit, goods)) continue;
      const used = this.segments[cohort].filter(({ choice }) => holds(limit, goodsIn(choice)));
      const deadline = this.deadlineFor(most, rate, used);
      if (deadline === null) return null;
      if (deadline && (!first || compareDeadlines(deadline, first) < 0)) first = deadline;
    }
    return first;
  }

  /** Many cohorts share a deadline, which is then worked out once. One after time 1 is none. */
  private deadlineFor({ n, d }: Ratio, rate: number, used: readonly Period[]): Deadline | null | undefined {
    const key = `${n}/${d} ${rate} ${used.map(({ from, to }) => `${from}-${to}`).join()}`;
    if (!this.freshDeadlines.has(key)) {
      const { schedule } = this;
      const { numerator: now, denominator: base } = schedule.clock;
      const divisor = d * BigInt(rate);
      const weights = new Map<number, number>();
      for (const { from, to } of used) weights.set(from, (weights.get(from) ?? 0) - 1).set(to, 1);
      const spent = schedule.sumOfTimes(weights);
      const left = n * base - spent * divisor;
      const moment = { numerator: now * divisor + left, base, divisor };
      this.freshDeadlines.set(
        key,
        left <= 0n ? null : moment.numerator > base * divisor ? undefined : this.deadlines.add(moment),
      );
    }
    return this.freshDeadlines.get(key);
  }
}

/** A moment at which some cohorts reach their demand or a limit, whatever the others do. */
interface Deadline {
  readonly moment: Moment;
  readonly estimate: number;
  readonly cohorts: number[];
}

/** Estimates that differ by more than this are in the right order. */
const CLEARLY_APART = 1e-9;

/** Deadlines in order of time. */
class Deadlines {
  /** The latest first. */
  private readonly waiting: Deadline[] = [];

  /** `stillMatters` is asked of a deadline before it may end a stage. */
  constructor(private readonly stillMatters: (deadline: Deadline) => boolean) {}

  add(moment: Moment): Deadline {
    const deadline = { moment, estimate: approximate(momentAsRatio(moment)), cohorts: [] };
    let low = 0;
    let high = this.waiting.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareDeadlines(this.waiting[middle], deadline) > 0) low = middle + 1;
      else high = middle;
    }
    this.waiting.splice(low, 0, deadline);
    return deadline;
  }

  next(): Moment | undefined {
    while (this.waiting.length > 0 && !this.stillMatters(this.waiting[this.waiting.length - 1])) this.waiting.pop();
    return this.waiting.at(-1)?.moment;
  }

  /** Removes and gives those that fall on the moment. None may be earlier. */
  takeDue(moment: Moment): Deadline[] {
    const kept = this.waiting.findLastIndex((deadline) => compareMoments(deadline.moment, moment) > 0) + 1;
    return this.waiting.splice(kept);
  }
}

function compareDeadlines(a: Deadline, b: Deadline): number {
  const gap = a.estimate - b.estimate;
  return Math.abs(gap) > CLEARLY_APART ? gap : compareMoments(a.moment, b.moment);
}
