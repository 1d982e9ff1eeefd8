import type Fraction from 'fraction.js';
import { holdingsOf, type Assignment as Units } from '../core/lottery/assignment.js';
import { toFraction, ZERO } from '../core/ratio.js';
import { positions } from '../core/sets.js';
import { drawsOf, lotteryOf } from '../report/chance.js';
import { auditResults, type AuditResult } from '../report/formats/audit.js';
import { jsonReport } from '../report/formats/json.js';
import { Numerals } from '../report/numerals.js';
import type { Solution } from '../report/solution.js';
import { auditViews } from '../report/verdicts.js';
import { EpsError, withSolution, type Economy } from './economy.js';

/** The EPS allocation. Numbers are exact, and each is computed when it is asked for. */
export interface Allocation {
  share(agent: string, good: string): Fraction;
  unmet(agent: string): Fraction;
  total(good: string): Fraction;
  /** Each link has the goods that it adds, and the rank of the whole tight set so far. */
  chain(): { readonly time: Fraction; readonly exhausted: readonly string[]; readonly rank: Fraction }[];
  /** What `eps solve --format json` prints. */
  toJSON(): unknown;
}

/** The units that each agent gets of each good, without zeros. */
export type Assignment = ReadonlyMap<string, ReadonlyMap<string, number>>;

export interface Outcome {
  readonly probability: Fraction;
  readonly assignment: Assignment;
}

export interface Draw {
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
  readonly assignment: Assignment;
}

export function solve(economy: Economy): Allocation {
  return withSolution(economy, (solution) => {
    const [agentIndex, goodIndex] = [indexer(economy.agents, 'agent'), indexer(economy.goods, 'good')];
    return {
      share: (agentName, goodName) => {
        const [agent, good] = [agentIndex(agentName), goodIndex(goodName)];
        const bite = solution.bites(agent).find((bite) => bite.good === good);
        return toFraction(bite ? solution.share(agent, bite) : ZERO);
      },
      unmet: (name) => toFraction(solution.share(agentIndex(name), solution.hunger(solution.bites(agentIndex(name))))),
      total: (name) => toFraction(solution.total(goodIndex(name))),
      chain: () =>
        solution.chain.map(({ stage, goods, rank }) => ({
          time: toFraction(solution.time(stage)),
          exhausted: goods.map((good) => economy.goods[good]),
          rank: toFraction(rank),
        })),
      toJSON: () => JSON.parse([...jsonReport(solution, new Numerals(solution, 'exact'))].join('')) as unknown,
    };
  });
}

/** The properties of the EPS allocation, then of each allocation that the economy declares. */
export function audit(economy: Economy): AuditResult[] {
  return withSolution(economy, (solution, supply) => auditResults(auditViews(solution, supply)));
}

/** The allocation as a lottery over whole assignments, most likely first. */
export function lottery(economy: Economy): Outcome[] {
  return withSolution(economy, (solution, supply) =>
    lotteryOf(solution, supply).map(({ probability, assignment }) => ({
      probability: toFraction(probability),
      assignment: named(assignment, solution),
    })),
  );
}

/** The assignment that `eps draw --seed` gives first. */
export function draw(economy: Economy, seed: string): Draw {
  if (typeof seed !== 'string') throw new EpsError('bad-argument', 'draw takes a seed, as a string.');
  return withSolution(economy, (solution, supply) => {
    const { method, fingerprint, draw } = drawsOf(solution, supply, seed);
    return { seed, method, fingerprint, assignment: named(draw(0), solution) };
  });
}

function named(assignment: Units, { economy: { agentNames, goodNames } }: Solution): Assignment {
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
    if (index === undefined) throw new EpsError('unknown-name', `There is no ${kind} named ${JSON.stringify(name)}.`);
    return index;
  };
}
