import { eat } from '../core/eating/eat.js';
import { ScheduleResult } from '../core/eating/schedule-result.js';
import type { Schedule } from '../core/eating/schedule.js';
import type { Economy, ValidEconomy } from '../core/economy.js';
import type { Vector } from '../core/ratio.js';
import type { TracedResult } from '../core/result.js';

/** A result as plain data, which can cross from a worker. Only `unpackResult` knows what is inside. */
export interface PackedResult {
  readonly schedule: Schedule;
  readonly totals: Vector;
}

/** A valid economy with its EPS result. The command line, the server and the library all solve through this. */
export interface Solution extends ValidEconomy {
  readonly result: TracedResult;
  pack(): PackedResult;
}

/** `onProgress` hears how much is done, from 0 to 1. Throws a `Refusal` if the result would be too large. */
export function solutionOf(valid: ValidEconomy, onProgress?: (part: number) => void): Solution {
  const schedule = eat(valid.economy.agents, valid.supply, onProgress);
  const result = new ScheduleResult(valid.economy, schedule);
  return { ...valid, result, pack: () => ({ schedule, totals: result.totals() }) };
}

export function unpackResult(economy: Economy, { schedule, totals }: PackedResult): TracedResult {
  return new ScheduleResult(economy, schedule, totals);
}
