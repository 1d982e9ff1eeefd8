// A draw in the order in which it is sent out, for the workbook and for the lists to print.
import { statedAgentsOf, type Economy } from '../core/economy.js';
import type { Assignment } from '../core/frozen/rounding/circulation.js';
import { unitsIn } from '../core/rules.js';
import { awardOf } from './awards.js';
import { nameOrder } from './name-order.js';
import type { Award } from './panel-data.js';

export type HeldGood = Award['goods'][number];

export interface RosterEntry extends Award {
  readonly agent: number;
  /** The units of its demand that it did not get. */
  readonly missing: number;
}

/** Every agent, in the order of the names. */
export function rosterOf(economy: Economy, assignment: Assignment): RosterEntry[] {
  const { demands } = statedAgentsOf(economy);
  return nameOrder(economy.agentNames).map((agent) => {
    const award = awardOf(economy, assignment, agent);
    return { ...award, agent, missing: demands[agent] - unitsIn(award.goods) };
  });
}

/** For each good, those who hold it, in the roster's order. */
export function holdersOf(roster: readonly RosterEntry[], economy: Economy): (HeldGood & { agent: number })[][] {
  const holders = economy.goodNames.map((): (HeldGood & { agent: number })[] => []);
  for (const { agent, goods } of roster) for (const held of goods) holders[held.good].push({ ...held, agent });
  return holders;
}
