import { hasCutLists, NOT_LISTED, positionFinder, statedTierCount } from './choices.js';
import { spelledTiersOf, statedDemandOf, type Economy, type WrittenShare } from './economy.js';
import { lcm, lowestTerms, sumOver, ZERO, type Ratio, type Vector } from './ratio.js';
import { groupBy } from './sets.js';

/** What a mechanism gives for an economy: an allocation, and perhaps how it came about. */
export interface Result {
  readonly economy: Economy;
  /** Of every share and total. */
  readonly denominator: bigint;
  /** Worked out when it is asked for, since all rows together may not fit in memory. */
  row(agent: number): Row;
  /** The column sums x. */
  totals(): Vector;
  /** How much is handed out as agents' first choices, as second choices, and so on, without fixed units. */
  totalsByChoice(): Vector;
  /** A numerator over the denominator. */
  amount(numerator: bigint): Amount;
  readonly trace?: Trace;
  /** With fixed units, the same result without them. */
  readonly eaten?: Result;
}

/** What the agents eat, which is all but their fixed units. */
export function eatenPartOf(result: Result): Result {
  return result.eaten ?? result;
}

/** The choice of a share that is nothing but fixed units. */
export const NO_TIER = -1;

/** A number of a result. */
export interface Amount extends Ratio {
  /** Numbers that many agents share are counted from 0 within their result, so that a writer can remember their text. */
  readonly serial?: number;
  /** May be far quicker than Euclid's algorithm, since the mechanism knows how the number was made. */
  lowestTerms(): Ratio;
}

export interface Row {
  /** Those that are not zero, best good first. */
  readonly shares: readonly Share[];
  readonly unmet: Amount;
}

export interface Share {
  readonly good: number;
  /** The good's tier in the agent's list, from 0. Without ties, that is its place. */
  readonly choice: number;
  readonly amount: Amount;
}

/** The course of an eating. A stage is an index into `times`. */
export interface Trace {
  /** Ascending from 0. */
  readonly times: readonly Amount[];
  /** The stage at which the good entered the chain, or `NEVER`. */
  exhaustedAt(good: number): number;
  /** The stage by which the good was used up, or `NEVER`. That is later where what is left is kept for some agents. */
  ranOutAt(good: number): number;
  /** From when the agent starts to eat to when its demand is met, or would be if it could eat all that time. */
  turn(agent: number): Period;
  chain(): readonly Link[];
  /** In order of time, which is also the order of preference. */
  segments(agent: number): readonly Segment[];
  /** Whether the agent could have some of the tier, but in no allocation that is best by the economy's aim. */
  isAgainstAim(agent: number, tier: number): boolean;
}

/** The result of a mechanism that eats. */
export interface TracedResult extends Result {
  readonly trace: Trace;
}

export const NEVER = -1;

/** The time between two stages. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** A period in which an agent ate from one of its tiers. */
export interface Segment extends Period {
  readonly choice: number;
}

/** A link of the chain of tight sets: the goods that it adds, and x(S) = ρ(S) for the whole tight set S so far. */
export interface Link {
  readonly stage: number;
  readonly goods: readonly number[];
  readonly rank: Ratio;
}

export function chainOf({ exhaustedAt }: Trace, totals: Vector): Link[] {
  const byStage = groupBy(totals.numerators.keys(), exhaustedAt);
  byStage.delete(NEVER);
  let eaten = 0n;
  return [...byStage]
    .sort(([a], [b]) => a - b)
    .map(([stage, goods]) => {
      eaten += sumOver(totals.numerators, goods);
      return { stage, goods, rank: lowestTerms({ n: eaten, d: totals.denominator }) };
    });
}

export function matrixOf(result: Result): Matrix {
  return {
    denominator: result.denominator,
    row: (agent) => result.row(agent).shares.map(({ good, amount }) => ({ good, amount: amount.n })),
  };
}

export function totalOf(result: Result, goods: readonly number[]): Amount {
  return result.amount(sumOver(result.totals().numerators, goods));
}

export function totalUnmet(result: Result): Amount {
  const demand = BigInt(statedDemandOf(result.economy)) * result.denominator;
  return result.amount(result.totals().numerators.reduce((rest, total) => rest - total, demand));
}

/** An allocation P, one sparse row at a time. */
export interface Matrix {
  readonly denominator: bigint;
  /** The cells that are not zero, each good once. */
  row(agent: number): readonly Cell[];
}

export interface Cell {
  readonly good: number;
  readonly amount: bigint;
}

export function matrixFromEntries(entries: readonly WrittenShare[]): Matrix {
  const denominator = entries.reduce((common, { share }) => lcm(common, share.d), 1n);
  const rows = groupBy(
    entries.filter(({ share }) => share.n !== 0n),
    ({ agent }) => agent,
  );
  return {
    denominator,
    row: (agent) =>
      (rows.get(agent) ?? []).map(({ good, share }) => ({ good, amount: share.n * (denominator / share.d) })),
  };
}

export function equalMatrices(a: Matrix, b: Matrix, agentCount: number): boolean {
  for (let agent = 0; agent < agentCount; agent++) {
    const amounts = new Map(a.row(agent).map(({ good, amount }) => [good, amount]));
    const row = b.row(agent);
    if (row.length !== amounts.size) return false;
    if (row.some(({ good, amount }) => (amounts.get(good) ?? 0n) * b.denominator !== amount * a.denominator))
      return false;
  }
  return true;
}

/** How much an allocation hands out at each position, up to the last that it uses. The first is what was not listed. */
export function amountsByPosition(economy: Economy, { denominator, row }: Matrix): Vector {
  const sums = [0n];
  for (const agent of economy.agentNames.keys()) {
    const positionOf = positionFinder(economy, agent);
    for (const { good, amount } of row(agent)) sums[positionOf(good)] = (sums[positionOf(good)] ?? 0n) + amount;
  }
  return { numerators: Array.from(sums, (sum = 0n) => sum), denominator };
}

/** Parts of total demand. */
interface DemandMet {
  /** By first choices, by second choices and so on, up to the last that meets any. */
  readonly byChoice: readonly Ratio[];
  /** By goods that the agents did not list. */
  readonly unlisted: Ratio;
}

export function demandMetIn(result: Result): DemandMet {
  const { economy } = result;
  const {
    numerators: [unlisted, ...listed],
    denominator,
  } = hasCutLists(economy) ? amountsByPosition(economy, matrixOf(result)) : amountsByTier(result);
  const d = denominator * BigInt(statedDemandOf(economy));
  const byChoice = listed.slice(0, listed.findLastIndex((n) => n > 0n) + 1).map((n) => ({ n, d }));
  return { byChoice, unlisted: { n: unlisted, d } };
}

/** As `amountsByPosition`, by the tiers that are eaten. It reads rows only under `unlisted last`. */
function amountsByTier(result: Result): Vector {
  const { economy, denominator } = result;
  const numerators = [0n, ...result.totalsByChoice().numerators];
  for (const agent of economy.listedCounts?.keys() ?? []) {
    const stated = statedTierCount(economy, agent, economy.agents);
    for (const { choice, amount } of result.row(agent).shares.filter(({ choice }) => choice >= stated)) {
      numerators[choice + 1] -= amount.n;
      numerators[NOT_LISTED] += amount.n;
    }
  }
  return { numerators, denominator };
}

const NO_AMOUNT: Amount = { ...ZERO, lowestTerms: () => ZERO };

export function amountOfTier(result: Result, shares: readonly Share[], tier: number): Amount {
  const amounts = shares.filter(({ choice }) => choice === tier).map(({ amount }) => amount);
  return amounts.length <= 1 ? (amounts[0] ?? NO_AMOUNT) : result.amount(amounts.reduce((sum, { n }) => sum + n, 0n));
}

export interface TierAmount {
  readonly goods: readonly number[];
  readonly amount: Amount;
}

/** What the agent eats from each of its tiers, best first, with the zeros. */
export function tierAmounts(result: Result, agent: number): TierAmount[] {
  const { shares } = eatenPartOf(result).row(agent);
  return spelledTiersOf(result.economy, agent).map((goods, tier) => ({
    goods,
    amount: amountOfTier(result, shares, tier),
  }));
}
