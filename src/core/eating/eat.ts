import type { Agents } from '../agents.js';
import type { Supply } from '../polymatroid/supply.js';
import { Eaters } from './eaters.js';
import { PartsEating } from './parts-eating.js';
import { ScheduleBuilder, type Schedule } from './schedule.js';

/**
 * The Extended Probabilistic Serial mechanism: Algorithm 1 of Zhan (2023), due to Fujishige, Sano and Zhan (2018).
 *
 * Each agent eats its best unsaturated good at a speed equal to its demand, and a stage ends when more goods saturate.
 * It runs on the completed economy, so an agent whose list runs out stops, and all stop at time 1.
 *
 * There is at most one stage for each good, and all stages together go down each list once. The rest of the cost is
 * that of finding each stage's time, which depends on the form of the supply.
 */
export function eat(agents: Agents, supply: Supply, onProgress?: (time: number) => void): Schedule {
  const schedule = new ScheduleBuilder(supply.goodCount);
  const totals = new PartsEating(supply, schedule.clock);
  const eaters = new Eaters(agents, schedule.exhaustedAt, (good, change) => totals.changeRate(good, change));

  // Step 0. Nothing is eaten yet, so S₀ holds only the goods of rank zero.
  schedule.exhaust(totals.saturatedAtStart());
  eaters.startAll();
  do {
    // Step 1. Eat until λₚ, the last time at which the totals x are feasible (13), and put Sₚ = sat(x).
    const { moment, saturated } = totals.nextStage();
    schedule.addStage(moment);
    // Step 2. Remove T = Sₚ ∖ Sₚ₋₁ from the lists.
    eaters.leave(schedule.exhaust(saturated));
    onProgress?.(schedule.approximateTime);
    // Step 3. Go on while ρ(Sₚ) < ρ(E), which in the completed economy is until time 1.
  } while (!schedule.isAtTimeOne);
  return schedule.finish();
}
