// An economy that anyone may see, and that gives the same draws as its source.
import { agentRow, OTHERS } from '../core/agents.js';
import { positionsOf } from '../core/choices.js';
import { assuredGoodsOf, spelledTiersOf, statedAgentsOf, type Economy } from '../core/economy.js';
import { methodOf } from '../core/frozen/methods.js';
import { MAX_SIZES } from '../core/max-sizes.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import { Refusal } from '../core/refusal.js';
import { perPeriod } from '../core/rules.js';
import { groupBy, range } from '../core/sets.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import { written } from '../text/numbers.js';
import { clip, counted } from '../text/phrases.js';
import type { Analysis } from './analyse.js';
import { DEFINING_TYPES } from './compile/definitions.js';
import { OTHERS_WORD } from './compile/lists.js';
import { format } from './format.js';
import type { Statement } from './generated/ast.js';
import { FILE_START, type Problem } from './problem.js';
import { parse } from './syntax/parser.js';
import { quote, spell } from './syntax/words.js';

/** In a smaller group, whoever knows its members can nearly tell their tickets. */
const FEWEST_MEMBERS = 5;
const NAMES_IN_A_LINE = 12;

const PREFACE = [
  '// The agents are ticket numbers. Each list is the one that the draw goes by: it has no goods that were',
  '// closed or not open to the agent, and any ties that a seed broke are in the order that it gave them.',
  '// To repeat the draw, run: eps draw FILE --seed "the seed"',
];

export interface Published {
  readonly text: string;
  readonly warnings: readonly Problem[];
}

/**
 * It is written from the compiled economy, in the order that it compiles to again. Only a rank function is copied as it
 * stands. Throws a `Refusal` if the text would be too large to read.
 */
export function publish(analysis: Analysis): Published {
  const economy = analysis.economy!;
  const { title, goodNames } = economy;
  const paragraphs = [
    PREFACE,
    [...(title ? [`economy ${quote(title)}`] : []), ...inLines(goodNames.map(spell)).map((line) => `goods ${line}`)],
    supplyLines(analysis),
    boundLines(economy),
    policyLines(economy),
    placeLines(economy),
    agentLines(economy),
  ];
  const text = `${paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
  if (new TextEncoder().encode(text).length > MAX_SIZES.sourceBytes || parse(text).problems.length > 0)
    throw new Refusal(
      'file-too-large',
      'With its lists written out, this economy is larger than an .eps file may be. Publish its fingerprint instead, or its data files with numbers in place of the names.',
    );
  return { text, warnings: smallGroupWarnings(analysis) };
}

function supplyLines({ economy, parsed }: Analysis): string[] {
  const { declaration, goodNames } = economy!;
  const quotas = declaration.kind === 'quotas' ? declaration.quotas : (declaration.ownQuotas ?? []);
  const copied: readonly Statement['$type'][] = [...DEFINING_TYPES, 'RankFormula', 'RankTable'];
  // Tokens leave out the comments, which may name people.
  const ofFunction = parsed.statements
    .filter((_, at) => declaration.kind !== 'quotas' && copied.includes(parsed.value.statements[at].$type))
    .map((tokens) => tokens.map(({ text }) => text).join(' '));
  return [
    ...(ofFunction.length > 0 ? [format(parse(ofFunction.join('\n')))!.trimEnd()] : []),
    ...linesOf('quota', quotas, goodNames),
  ];
}

function boundLines({ rules, goodNames }: Economy): string[] {
  const byGroup = groupBy(
    rules.bounds.filter(({ rule }) => rule !== 'place'),
    ({ group }) => group,
  );
  let groupCount = 0;
  return [...byGroup].flatMap(([group, bounds]) => {
    const name = group && `Group${++groupCount}`;
    const lines = [...groupBy(bounds, ({ rule }) => rule)].flatMap(([rule, alike]) => {
      const constraints = alike.map(({ goods, isForEach, least, most = least }) => ({
        goods,
        capacity: isForEach ? most! : perPeriod(most!, rules),
      }));
      return linesOf(rule, constraints, goodNames, name ? ` for ${name}` : '');
    });
    return group ? [`group ${name} = {${ticketsText(group)}}`, ...lines] : lines;
  });
}

/** Bounds compile to those of single goods in the order of the goods, and then to the others in the order of the text. */
function linesOf(word: string, bounds: readonly Constraint[], goodNames: readonly string[], whom = ''): string[] {
  const isOwn = ({ goods }: Constraint, at: number): boolean =>
    goods.length === 1 && (at === 0 || goods[0] > bounds[at - 1].goods[0]);
  const ownCount = (bounds.findIndex((bound, at) => !isOwn(bound, at)) + 1 || bounds.length + 1) - 1;
  const setOf = (goods: readonly number[]): string => `{${goods.map((good) => spell(goodNames[good])).join(', ')}}`;
  const own = [...groupBy(bounds.slice(0, ownCount), ({ capacity }) => written(capacity, 'exact'))].map(
    ([value, alike]) => {
      const goods = alike.map(({ goods }) => goods[0]);
      const which = goods.length === goodNames.length ? 'each' : `${goods.length > 1 ? 'each in ' : ''}${setOf(goods)}`;
      return `${word} ${which}${whom} = ${value}`;
    },
  );
  // Braces round one good would give it a bound of its own.
  const shared = bounds
    .slice(ownCount)
    .map(
      ({ goods, capacity }) =>
        `${word} ${setOf(goods)}${goods.length === 1 ? ' + {}' : ''}${whom} = ${written(capacity, 'exact')}`,
    );
  return [...own, ...shared];
}

function policyLines(economy: Economy): string[] {
  const { periods, aim, placesEveryone } = economy.rules;
  const lines = [
    periods && `periods ${periods.map(spell).join(', ')}`,
    aim ? aimStatement(aim) : placesEveryone && PLACE_EVERYONE,
    `draw by ${quote(methodOf(economy).name)}`,
  ];
  return lines.filter((line) => typeof line === 'string');
}

function placeLines(economy: Economy): string[] {
  const { rules, goodNames } = economy;
  const nameOf = (good: number): string => spell(goodNames[good]);
  const fixed = [...(rules.fixed ?? [])].map(([agent, holdings]) => ({
    agent,
    what: holdings.flatMap(({ good, units }) => range(units).map(() => nameOf(good))).join(', '),
  }));
  const assured = [...assuredGoodsOf(economy)].map(([agent, good]) => ({ agent, what: `${nameOf(good)} or better` }));
  return [...groupBy([...fixed, ...assured], ({ what }) => what)].map(
    ([what, alike]) => `place ${ticketsText(alike.map(({ agent }) => agent))} in ${what}`,
  );
}

function agentLines(economy: Economy): string[] {
  const { agents, goodNames, rules } = economy;
  const { demands } = statedAgentsOf(economy);
  return economy.agentNames.map((_, agent) => {
    const { priority = Infinity, speed = 1, tiers } = agentRow(agents, agent);
    const hasOthers = tiers.some(([good]) => good === OTHERS) && !goodNames.includes(OTHERS_WORD);
    const list = (hasOthers ? tiers : spelledTiersOf(economy, agent))
      .map((goods) => goods.map((good) => (good === OTHERS ? OTHERS_WORD : spell(goodNames[good]))).join(' ~ '))
      .join(' > ');
    const positions = rules.aim ? positionsOf(economy, agent) : [];
    const parts = [
      `agent ${agent + 1}`,
      !rules.periods && demands[agent] > 1 && `demands ${demands[agent]}`,
      priority < Infinity && `priority ${priority}`,
      speed > 1 && `speed ${speed}`,
      positions.some((position, tier) => position !== tier + 1) && `positions ${positions.join(', ')}`,
      `prefers ${list === '' ? '{}' : hasOthers ? list : `only ${list}`}`,
    ];
    return parts.filter(Boolean).join(' ');
  });
}

function ticketsText(agents: readonly number[]): string {
  return inLines(
    agents.map((agent) => String(agent + 1)),
    2 * NAMES_IN_A_LINE,
  ).join(',\n  ');
}

function inLines(names: readonly string[], count = NAMES_IN_A_LINE): string[] {
  return range(Math.ceil(names.length / count)).map((line) => names.slice(line * count, (line + 1) * count).join(', '));
}

/** Of the groups that have a rule, and of the agents with one priority or one speed. A statement gets one, for its smallest. */
function smallGroupWarnings({ economy, rules }: Analysis): Problem[] {
  const { agents, agentNames } = economy!;
  const ofBounds = [...groupBy(rules!.bounds.keys(), (bound) => rules!.rules.bounds[bound].group)].flatMap(
    ([group, [bound]]) => {
      const name = clip(rules!.rules.bounds[bound].groupName ?? 'those who keep a place or get a better one');
      const { span } = rules!.bounds[bound];
      return group
        ? [
            { what: `in the group of ${name}`, count: group.length, span },
            { what: `outside the group of ${name}`, count: agentNames.length - group.length, span },
          ]
        : [];
    },
  );
  const ofClauses = Object.entries({ priority: agents.priorities, speed: agents.speeds }).flatMap(
    ([word, values = []]) =>
      [...groupBy(values, (value) => value)].map(([value, { length }]) => ({
        what: value < Infinity ? `with the ${word} ${value}` : 'with no priority',
        count: length,
        span: FILE_START,
      })),
  );
  const small = [...ofBounds, ...ofClauses]
    .filter(({ count }) => count > 0 && count < Math.min(FEWEST_MEMBERS, agentNames.length))
    .sort((a, b) => a.count - b.count);
  return [...groupBy(small, ({ span }) => span.start).values()].map(([{ what, count, span }, ...others]) => {
    const more =
      others.length > 0 ? `, and fewer than ${FEWEST_MEMBERS} in ${counted(others.length, 'other group')}` : '';
    const message = `There ${count === 1 ? 'is' : 'are'} only ${counted(count, 'agent')} ${what}${more}. Whoever knows who they are can find their lists in the published file. Ask them first, or show the file only to someone whom all trust.`;
    return { severity: 'warning', code: 'small-group', span, message };
  });
}
