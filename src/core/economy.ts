import { listOf, spelledOut, tiersOf, totalDemand, type Agents } from './agents.js';
import type { Formula } from './formula/formula.js';
import type { Constraint } from './polymatroid/polymatroid.js';
import type { Supply } from './polymatroid/supply.js';
import type { Ratio } from './ratio.js';
import type { Bound, Rules } from './rules.js';
import type { Proof } from './validity/verdict.js';

/** An economy whose supply is proved to be a polymatroid, and whose rules can be kept. Only such an economy can be solved. */
export interface ValidEconomy {
  readonly economy: Economy;
  readonly supply: Supply;
  readonly proofs: readonly Proof[];
  /** Under `place everyone`, the most that can be handed out in all, beside the fixed units. */
  readonly greatestSize?: Ratio;
  /** With periods, the supply is that of all together, and this is that of one. */
  readonly periodSupply?: Supply;
}

/** RA = (N, E, L, d, (E, ρ)) as plain data. The mathematics uses indices; the names ride along for the reports. */
export interface Economy {
  readonly title?: string;
  readonly goodNames: readonly string[];
  readonly agentNames: readonly string[];
  /** For letters. Present if a data file has a column of them, and empty for an agent without one. */
  readonly addresses?: readonly string[];
  /** The columns that `show` carries into what is sent out. Present if there are any. */
  readonly carried?: { readonly ofAgents: readonly CarriedColumn[]; readonly ofGoods: readonly CarriedColumn[] };
  /** Under `unlisted last`, how many goods each agent listed itself. They are the first of its list. */
  readonly listedCounts?: Int32Array;
  /** By agent, the positions that its statement gives to its tiers. */
  readonly writtenPositions?: ReadonlyMap<number, readonly number[]>;
  /** As they eat: with ties broken, without struck goods, and with the demands that fixed units leave, which may be 0. */
  readonly agents: Agents;
  /** As they were stated, if that differs. */
  readonly statedAgents?: Agents;
  /** Under `keep` or `improve`, the goods that each agent had. It serves only to tell who moved. */
  readonly earlier?: ReadonlyMap<number, readonly number[]>;
  readonly declaration: Declaration;
  readonly rules: Rules;
  /** The allocations to audit. */
  readonly allocations: readonly { readonly name: string; readonly entries: readonly WrittenShare[] }[];
}

/** A column of a data file, with a cell for each agent or for each good. A cell may be empty. */
export interface CarriedColumn {
  readonly heading: string;
  readonly cells: readonly string[];
}

/** All that the code needs to know of which rules an economy has. It goes by the shape of the bounds. */
export interface Traits {
  /** Whether any bound, fixed unit or `place everyone` narrows the feasible allocations. */
  readonly isNarrowed: boolean;
  /** Whether something must be handed out. If not, less than a feasible allocation is always feasible too. */
  readonly hasFloor: boolean;
  /** Whether it takes a flow to tell what an agent can get. If not, its own bounds and what is left of each good tell. */
  readonly needsFlows: boolean;
  /** Whether it is narrowed, or has priorities or speeds. */
  readonly hasMoreThanTies: boolean;
  /** Whether Algorithm 1 applies as it stands. It does after ties have been broken, too. */
  readonly isInPapersModel: boolean;
}

export function traitsOf({ agents, rules: { bounds, placesEveryone, fixed } }: Economy): Traits {
  const isNarrowed = placesEveryone || bounds.length > 0 || fixed !== undefined;
  const hasFloor = placesEveryone || bounds.some(({ least }) => least);
  const hasMoreThanTies = isNarrowed || agents.priorities !== undefined || agents.speeds !== undefined;
  return {
    isNarrowed,
    hasFloor,
    needsFlows:
      agents.tiers !== undefined || hasFloor || fixed !== undefined || bounds.some(({ isForEach }) => !isForEach),
    hasMoreThanTies,
    isInPapersModel: !agents.tiers && !hasMoreThanTies,
  };
}

/** The agents with their whole demands and lists. */
export function statedAgentsOf({ agents, statedAgents }: Economy): Agents {
  return statedAgents ?? agents;
}

export function statedDemandOf(economy: Economy): number {
  return totalDemand(statedAgentsOf(economy));
}

/** The agent's tiers, with the goods in place of `OTHERS`. */
export function spelledTiersOf({ agents, goodNames }: Economy, agent: number): (readonly number[])[] {
  return spelledOut(tiersOf(agents, agent), goodNames.length);
}

/** By agent, the good of its `place … or better`. Its list ends with that. */
export function assuredGoodsOf({ agents, rules }: Economy): Map<number, number> {
  const assured = rules.bounds.find(({ rule }) => rule === 'place')?.group ?? [];
  return new Map(assured.map((agent) => [agent, listOf(agents, agent).at(-1)!]));
}

/** The bounds that pass the test, each with its index among the economy's. */
export function boundsWhere({ rules }: Economy, test: (bound: Bound) => boolean): (Bound & { index: number })[] {
  return rules.bounds.flatMap((bound, index) => (test(bound) ? { ...bound, index } : []));
}

/** A cell of an allocation that the user wrote. */
export interface WrittenShare {
  readonly agent: number;
  readonly good: number;
  readonly share: Ratio;
}

/** A supply as the user stated it, in plain data. It may or may not be a polymatroid. */
export type Declaration = {
  readonly goodCount: number;
  /** Quotas of single goods that stand beside a formula or a table. */
  readonly ownQuotas?: readonly Constraint[];
} & (
  | {
      readonly kind: 'quotas';
      /** Every good is in one, and none is empty or negative. */
      readonly quotas: readonly Constraint[];
    }
  | { readonly kind: 'formula'; readonly formula: Formula }
  | {
      readonly kind: 'table';
      /** Indexed by the set's bit mask. */
      readonly ranks: readonly Ratio[];
    }
);
