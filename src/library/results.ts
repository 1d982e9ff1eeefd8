import type Fraction from 'fraction.js';
import { holdingsOf, type Assignment } from '../core/frozen/rounding/circulation.js';
import { toFraction, ZERO } from '../core/ratio.js';
import { tierAmounts, totalOf } from '../core/result.js';
import { positions } from '../core/sets.js';
import { AmountWriter } from '../report/amount-writer.js';
import { auditViews } from '../report/audit-views.js';
import { auditResults, type AuditResult } from '../report/formats/audit.js';
import { jsonReport } from '../report/formats/json.js';
import { drawsOf } from '../solving/draws.js';
import { lotteryOf } from '../solving/lottery.js';
import type { Solution } from '../solving/solution.js';
import { EpsError, withGuardedMethods, withSolution, type LoadedEconomy } from './economy.js';

/** The EPS allocation. Numbers are exact, and each is computed when it is asked for. */
export interface Allocation {
  share(agent: string, good: string): Fraction;
  unmet(agent: string): Fraction;
  /** What the agent gets from each class of tied goods, best first, without fixed units and struck goods. Unlike the shares within a tie, these are unique. */
  tiers(agent: string): { readonly goods: readonly string[]; readonly amount: Fraction }[];
  total(good: string): Fraction;
  /** Each link has the goods that it adds, and the rank of the whole tight set so far. */
  chain(): { readonly time: Fraction; readonly exhausted: readonly string[]; readonly rank: Fraction }[];
  /** What `eps solve --format json` prints. */
  toJSON(): unknown;
}

/** The units that each agent gets of each good, without zeros. */
export type NamedAssignment = ReadonlyMap<string, ReadonlyMap<string, number>>;

export interface NamedOutcome {
  readonly probability: Fraction;
  readonly assignment: NamedAssignment;
}

export interface Draw {
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
  readonly assignment: NamedAssignment;
  /** With periods, each agent's good in each period in which it has one. */
  readonly timetable?: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

export function solve(economy: LoadedEconomy): Allocation {
  return withSolution(economy, ({ result }) => {
    const agentIndex = indexer(economy.agents, 'agent');
    const goodIndex = indexer(economy.goods, 'good');
    return withGuardedMethods<Allocation>({
      share: (agentName, goodName) => {
        const agent = agentIndex(agentName);
        const good = goodIndex(goodName);
        return toFraction(result.row(agent).shares.find((share) => share.good === good)?.amount ?? ZERO);
      },
      unmet: (name) => toFraction(result.row(agentIndex(name)).unmet),
      tiers: (name) =>
        tierAmounts(result, agentIndex(name)).map(({ goods, amount }) => ({
          goods: goods.map((good) => economy.goods[good]),
          amount: toFraction(amount),
        })),
      total: (name) => toFraction(totalOf(result, [goodIndex(name)])),
      chain: () =>
        result.trace.chain().map(({ stage, goods, rank }) => ({
          time: toFraction(result.trace.times[stage]),
          exhausted: goods.map((good) => economy.goods[good]),
          rank: toFraction(rank),
        })),
      toJSON: () => JSON.parse([...jsonReport(result, new AmountWriter('exact'))].join('')) as unknown,
    });
  });
}

/** The properties of the EPS allocation, then of each allocation that the economy declares. */
export function audit(economy: LoadedEconomy): AuditResult[] {
  return withSolution(economy, (solution) => auditResults(auditViews(solution)));
}

/** The allocation as a lottery over whole assignments, most likely first. */
export function lottery(economy: LoadedEconomy): NamedOutcome[] {
  return withSolution(economy, (solution) =>
    lotteryOf(solution).map(({ probability, assignment }) => ({
      probability: toFraction(probability),
      assignment: named(assignment, solution),
    })),
  );
}

/** The assignment that `eps draw --seed` gives first. */
export function draw(economy: LoadedEconomy, seed: string): Draw {
  if (typeof seed !== 'string') throw new EpsError('bad-argument', 'draw takes a seed, as a string.');
  return withSolution(economy, (solution) => {
    const { method, fingerprint, draw } = drawsOf(solution, seed);
    const { agentNames, goodNames, rules } = solution.economy;
    const drawn = draw(0);
    const timetableOf = (agent: number): Map<string, string> =>
      new Map(holdingsOf(drawn, agent).map(({ good, period }) => [rules.periods![period!], goodNames[good]]));
    const timetable = rules.periods && new Map(agentNames.map((name, agent) => [name, timetableOf(agent)]));
    return { seed, method, fingerprint, assignment: named(drawn, solution), ...(timetable && { timetable }) };
  });
}

function named(assignment: Assignment, { economy: { agentNames, goodNames } }: Solution): NamedAssignment {
  return new Map(
    agentNames.map((name, agent) => [
      name,
      new Map(holdingsOf(assignment, agent).map(({ good, units }) => [goodNames[good], units])),
    ]),
  );
}

function indexer(names: readonly string[], kind: string): (name: string) => number {
  let indices: Map<string, number> | undefined;
  return (name) => {
    const index = (indices ??= positions(names)).get(String(name).normalize('NFC'));
    if (index === undefined)
      throw new EpsError('unknown-name', `There is no ${kind} named ${JSON.stringify(String(name))}.`);
    return index;
  };
}
