// Whether agents go without while places stay free, and which statements would help.
import { listOf, OTHERS, totalDemand } from '../core/agents.js';
import type { Economy } from '../core/economy.js';
import { compare, type Ratio } from '../core/ratio.js';
import { range } from '../core/sets.js';
import { roughly } from '../text/numbers.js';
import { counted } from '../text/phrases.js';
import { analyse, type Analysis } from './analyse.js';
import { lineBreakOf } from './insertions.js';
import { FILE_START, type Problem } from './problem.js';
import { pointAt } from './spans.js';
import { parse } from './syntax/parser.js';

/** How many units an economy hands out, or nothing if it has no result. */
export type CountPlaced = (economy: Economy) => Promise<Ratio | undefined>;

export interface Shortfall {
  /** A sentence on how many go without. */
  readonly cause: string;
  /** Each places more than the one before. */
  readonly remedies: readonly Remedy[];
}

export interface Remedy {
  readonly statements: readonly string[];
  /** Such as `places 116 of the 120 agents`. */
  readonly effect: string;
}

export const PLACE_EVERYONE = 'place everyone';
export const UNLISTED_LAST = 'unlisted last';

/** `placed` is what the economy hands out as it stands. Gives nothing if no statement would place more. */
export async function shortfallOf(
  analysis: Analysis,
  placed: Ratio,
  countPlaced: CountPlaced,
): Promise<Shortfall | undefined> {
  const economy = analysis.economy!;
  const demand = totalDemand(economy.agents);
  const unmet = { n: BigInt(demand) * placed.d - placed.n, d: placed.d };
  if (unmet.n === 0n) return undefined;
  const isOneEach = demand === economy.agentNames.length;
  const whole = `the ${isOneEach ? counted(demand, 'agent') : `${counted(demand, 'place')} asked for`}`;
  const remedies: Remedy[] = [];
  let most = placed;
  const consider = async (changed: Economy | undefined, statements: readonly string[]): Promise<void> => {
    const count = changed && (await countPlaced({ ...changed, rules: { ...changed.rules, placesEveryone: true } }));
    if (!count || compare(count, most) <= 0) return;
    most = count;
    remedies.push({ statements, effect: `${isOneEach ? 'places' : 'fills'} ${roughly(count, 1)} of ${whole}` });
  };
  if (!economy.rules.placesEveryone) await consider(economy, [PLACE_EVERYONE]);
  if (!economy.rules.hasUnlistedLast) {
    const longer = await withUnlistedLast(analysis);
    await consider(longer, longer && placesMostAnyway(longer) ? [UNLISTED_LAST] : [UNLISTED_LAST, PLACE_EVERYONE]);
  }
  const count = 10n * unmet.n < unmet.d ? 'less than 0.1' : roughly(unmet, 1);
  const cause = `On average, ${count} of ${whole} would ${isOneEach ? 'get nothing' : 'not be given'}, while places stay free.`;
  return remedies.length > 0 ? { cause, remedies } : undefined;
}

export function shortfallProblem({ cause, remedies }: Shortfall, text: string): Problem {
  const lineBreak = lineBreakOf(text);
  const quoted = ({ statements }: Remedy): string => statements.map((statement) => `"${statement}"`).join(' and ');
  return {
    severity: 'info',
    code: 'places-stay-free',
    span: FILE_START,
    message: [cause, ...remedies.map((remedy) => `Adding ${quoted(remedy)} ${remedy.effect}.`)].join(' '),
    fixes: remedies.map((remedy) => ({
      title: `Add ${quoted(remedy)}`,
      span: pointAt(text.length),
      text: (text.endsWith('\n') ? '' : lineBreak) + remedy.statements.join(lineBreak) + lineBreak,
    })),
  };
}

async function withUnlistedLast({ parsed, imports }: Analysis): Promise<Economy | undefined> {
  const bytesOf = (path: string): Uint8Array =>
    imports.find(({ statement, bytes }) => statement.path.text === path && bytes)!.bytes!;
  return (await analyse(parse(`${parsed.text}\n${UNLISTED_LAST}`), (path) => Promise.resolve(bytesOf(path)))).economy;
}

/** Where everyone accepts everything, the rule leaves no place free while someone wants one. */
function placesMostAnyway({ agents, rules, goodNames, agentNames }: Economy): boolean {
  const acceptsAll = (agent: number): boolean =>
    listOf(agents, agent).length === goodNames.length || listOf(agents, agent).includes(OTHERS);
  return (
    rules.placesEveryone || (rules.bounds.every(({ most }) => !most) && range(agentNames.length).every(acceptsAll))
  );
}
