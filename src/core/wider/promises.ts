import { priorityOf } from '../agents.js';
import { compareMoments, END } from '../eating/clock.js';
import { ScheduleBuilder, type Schedule } from '../eating/schedule.js';
import type { Economy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import type { Period, Segment } from '../result.js';
import { ascending, groupBy } from '../sets.js';
import { CohortEaters } from './cohort-eaters.js';
import type { PromiseKeeper } from './promise-keeper.js';

/** What the rule promises, as plain data. A cohort's amount from a tier is its rate times the length of a segment. */
export interface Promises {
  readonly schedule: Schedule;
  readonly cohorts: Cohorts;
  readonly segments: readonly (readonly Segment[])[];
  readonly turns: readonly Period[];
}

/**
 * The wider rule: make the lowest level as high as is feasible, then the next lowest, for one priority after another.
 * It is the vigilant eating of Aziz and Brandl (2022), and on the paper's model it is Algorithm 1.
 *
 * Each cohort is promised an amount of its best open tier, which grows at its rate. When the promise can grow no
 * further it is fixed, and the cohort moves on. Its own demand and the limits around a tier set deadlines that are
 * known in advance, and the keeper finds everything else. Each `grow` fixes at least one promise.
 */
export function makePromises(
  economy: Economy,
  cohorts: Cohorts,
  keeperFor: (schedule: ScheduleBuilder) => PromiseKeeper,
  onProgress?: (part: number) => void,
): Promises {
  const schedule = new ScheduleBuilder(economy.goodNames.length);
  const keeper = keeperFor(schedule);
  const eaters = new CohortEaters(economy, cohorts, schedule, keeper);
  const byPriority = groupBy(cohorts.leaders.keys(), (cohort) => priorityOf(economy.agents, cohorts.leaders[cohort]));

  for (const [turn, priority] of ascending(byPriority.keys()).entries()) {
    if (turn > 0) schedule.startNextTurn();
    eaters.start(byPriority.get(priority)!);
    while (!schedule.isAtTimeOne) {
      const moment = keeper.grow(eaters.nextDeadline() ?? END);
      if (compareMoments(moment, schedule.clock.now) > 0) schedule.addStage(moment);
      eaters.moveOn(moment, keeper.stuck());
      onProgress?.((turn + schedule.approximateTime) / byPriority.size);
    }
    keeper.endTurn?.();
  }
  return { schedule: schedule.finish(), cohorts, segments: eaters.segments, turns: eaters.turns };
}
