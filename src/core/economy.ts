import type { Agents } from './agents.js';
import type { WrittenShare } from './matrix.js';
import type { Supply } from './polymatroid/supply.js';
import type { Ratio } from './ratio.js';
import { hasFloor, type Rules } from './rules.js';
import type { Declaration, Proof } from './validity/verdict.js';

/** An economy whose supply is proved to be a polymatroid, and whose rules can be kept. Only such an economy can be solved. */
export interface ValidEconomy {
  readonly economy: Economy;
  readonly supply: Supply;
  readonly proofs: readonly Proof[];
  /** Under `place everyone`, the most that can be handed out in all. */
  readonly greatestSize?: Ratio;
}

/** RA = (N, E, L, d, (E, ρ)) as plain data. The mathematics uses indices; the names ride along for the reports. */
export interface Economy {
  readonly title?: string;
  readonly goodNames: readonly string[];
  readonly agentNames: readonly string[];
  /** For letters. Present if a data file has a column of them, and empty for an agent without one. */
  readonly addresses?: readonly string[];
  /** Under `unlisted last`, how many goods each agent listed itself. They are the first of its list. */
  readonly listedCounts?: Int32Array;
  readonly agents: Agents;
  readonly declaration: Declaration;
  readonly rules: Rules;
  /** The allocations to audit. */
  readonly allocations: readonly { readonly name: string; readonly entries: readonly WrittenShare[] }[];
}

/** Whether there are limits, minimums, priorities, speeds or `place everyone`. */
export function hasMoreThanTies({ agents, rules }: Economy): boolean {
  return rules.limits.length > 0 || hasFloor(rules) || agents.priorities !== undefined || agents.speeds !== undefined;
}

/** Whether Algorithm 1 applies as it stands. It does after ties have been broken, too. */
export function isInPapersModel(economy: Economy): boolean {
  return !economy.agents.tiers && !hasMoreThanTies(economy);
}

/** Whether the economy says anything that the paper's model cannot, even if that comes to nothing. */
export function usesWiderRule(economy: Economy): boolean {
  return !isInPapersModel(economy) || economy.rules.hasUnlistedLast || economy.rules.tieSeed !== undefined;
}
