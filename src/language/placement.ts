// Whether agents go without while places stay free, and which statements would help.
import type { MissedAim } from '../core/aims.js';
import { statedDemandOf, type Economy } from '../core/economy.js';
import { compare, type Ratio } from '../core/ratio.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import { roughly, toldApart } from '../text/numbers.js';
import { counted } from '../text/phrases.js';
import { analyse, type Analysis } from './analyse.js';
import type { Problem } from './problem.js';
import { spanOf } from './spans.js';
import { parse } from './syntax/parser.js';

/** How many units an economy hands out, or nothing if it has no result. */
export type CountPlaced = (economy: Economy) => Ratio | undefined;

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

export const AIM_FOR_LISTED = aimStatement('listed choices');
export const UNLISTED_LAST = 'unlisted last';

/** `placed` is what the economy hands out as it stands. Gives nothing if no statement would place more. */
export async function shortfallOf(
  analysis: Analysis,
  placed: Ratio,
  countPlaced: CountPlaced,
): Promise<Shortfall | undefined> {
  const economy = analysis.economy!;
  const demand = statedDemandOf(economy);
  const unmet = { n: BigInt(demand) * placed.d - placed.n, d: placed.d };
  if (unmet.n === 0n) return undefined;
  const isOneEach = demand === economy.agentNames.length;
  const whole = `the ${isOneEach ? counted(demand, 'agent') : `${counted(demand, 'place')} asked for`}`;
  const remedies: Remedy[] = [];
  let most = placed;
  const consider = (changed: Economy | undefined, statements: readonly string[]): void => {
    const count = changed && countPlaced({ ...changed, rules: { ...changed.rules, placesEveryone: true } });
    if (!count || compare(count, most) <= 0) return;
    most = count;
    remedies.push({ statements, effect: `${isOneEach ? 'places' : 'fills'} ${roughly(count, 1)} of ${whole}` });
  };
  if (!economy.rules.placesEveryone) consider(economy, [PLACE_EVERYONE]);
  if (!economy.rules.hasUnlistedLast) {
    consider(await withUnlistedLast(analysis), [UNLISTED_LAST, ...(economy.rules.aim ? [] : [AIM_FOR_LISTED])]);
  }
  const count = 10n * unmet.n < unmet.d ? 'less than 0.1' : roughly(unmet, 1);
  const cause = `On average, ${count} of ${whole} would ${isOneEach ? 'get nothing' : 'not be given'}, while places stay free.`;
  return remedies.length > 0 ? { cause, remedies } : undefined;
}

/** The info for an economy with `place everyone` and `unlisted last`, if the aim would give fewer a good that they did not list. */
export function unlistedProblems(avoidable: MissedAim | undefined, { parsed, economy }: Analysis): Problem[] {
  if (!avoidable) return [];
  const span = spanOf(parsed.value.statements.find((node) => node.$type === 'PlaceEveryone')!);
  const [now, least] = toldApart(avoidable.value, avoidable.least, (value) => roughly(value, 2));
  const isOneEach = statedDemandOf(economy!) === economy!.agentNames.length;
  const what = isOneEach
    ? 'agents who get a good that they did not list'
    : 'places that go to agents who did not list them';
  const message =
    `With "${UNLISTED_LAST}", any good counts as placing an agent. So the number of ${what} is ${now} on average, where it need be only ${least}. ` +
    `"${AIM_FOR_LISTED}" places as many, with that least number in every draw. It changes the shares, and the draw for a seed.`;
  const fixes = [{ title: `Change to "${AIM_FOR_LISTED}"`, span, text: AIM_FOR_LISTED }];
  return [{ severity: 'info', code: 'needlessly-unlisted', span, message, fixes }];
}

async function withUnlistedLast({ parsed, imports }: Analysis): Promise<Economy | undefined> {
  const bytesOf = (path: string): Uint8Array =>
    imports.find(({ statement, bytes }) => statement.path.text === path && bytes)!.bytes!;
  return (await analyse(parse(`${parsed.text}\n${UNLISTED_LAST}`), (path) => Promise.resolve(bytesOf(path)))).economy;
}
