// `place … in`, and `keep`, `improve` and `avoid places from`.
import { isBetter, positionFinder } from '../../core/choices.js';
import { statedAgentsOf, type Economy } from '../../core/economy.js';
import { compare } from '../../core/ratio.js';
import { AgentBounds, struckGoodsFinder, unitsIn, type Holding, type OwnBound, type Strike } from '../../core/rules.js';
import { ascending, groupBy, union } from '../../core/sets.js';
import { ruleText } from '../../text/endings.js';
import { firstOf } from '../../text/phrases.js';
import type { PlaceIn } from '../generated/ast.js';
import { Imports } from '../imports.js';
import { mentionOf } from '../mentions.js';
import { showName } from '../problem.js';
import { placeOf, type Definition, type Scope } from '../scope.js';
import { keywordSpan, spanOf } from '../spans.js';
import type { Compiler } from './compiler.js';
import { isImportOf } from './declare.js';
import { savedPlacesOf } from './saved-places.js';
import { inFile } from './supply.js';

/** Units of a good that one statement gives an agent, or assures it of unless it gets better. */
export interface StatedPlace extends Holding, Pick<Definition, 'span' | 'origin'> {
  readonly agent: number;
  readonly isOrBetter: boolean;
}

export interface Places {
  readonly stated: readonly StatedPlace[];
  readonly strikes: readonly Strike[];
  readonly earlier?: Economy['earlier'];
}

export async function compilePlaces(
  compiler: Compiler,
  imports: Imports,
  closed: ReadonlySet<number>,
): Promise<Places> {
  const { statements, scope, problems, goodNames } = compiler;
  const written = statements.flatMap((node) => (node.$type === 'PlaceIn' ? placesOf(node, compiler) : []));
  const stated = [...written, ...fixedInFiles(scope)];
  const strikes: Strike[] = [];
  let earlier: Map<number, number[]> | undefined;
  const periods = statements.find((node) => node.$type === 'Periods');
  for (const from of statements.filter((node) => isImportOf('places', node))) {
    if (periods && from.kind !== 'avoid') {
      const message = `"${from.kind} places" does not combine with periods, since a place would not stay in its period. Make each period an economy of its own, and draw them in turn, each with "avoid places from" the draws before it.`;
      problems.error('bad-periods', keywordSpan(from), message, {
        related: [{ message: 'The periods are here.', span: spanOf(periods) }],
      });
      continue;
    }
    const rows = await imports.places(from, { agents: scope.agentNames(), goods: goodNames });
    const saved = (rows ? savedPlacesOf(from, rows, closed, compiler) : []).filter(({ units }) => units > 0);
    if (from.kind === 'avoid') {
      for (const [good, own] of groupBy(saved, ({ good }) => good!))
        strikes.push({ reason: 'avoided', goods: [good], group: ascending(new Set(own.map(({ agent }) => agent))) });
      continue;
    }
    earlier ??= new Map();
    for (const own of groupBy(saved, ({ agent, good }) => `${agent} ${good}`).values()) {
      const [{ agent, good, row }] = own;
      earlier.set(agent, union(earlier.get(agent) ?? [], [good!]));
      const place = {
        agent,
        good: good!,
        units: unitsIn(own),
        isOrBetter: from.kind === 'improve',
        ...inFile(from, row),
      };
      if (!closed.has(good!)) stated.push(place);
    }
  }
  return { stated, strikes, earlier };
}

/** The places that files of agents give after `fixed`. Those of withdrawn agents go with them. */
function fixedInFiles(scope: Scope): StatedPlace[] {
  return scope.agentSources.flatMap((source) => {
    if (!('rows' in source)) return [];
    return [...(source.rows.fixed ?? [])].flatMap(([index, goods]) => {
      const agent = scope.participant(source.first + index);
      const place = { isOrBetter: false, ...inFile(source.from, source.rows.rows[index]) };
      return agent === undefined ? [] : holdingsOf(goods).map((holding) => ({ ...holding, agent, ...place }));
    });
  });
}

/** A good that is named twice is two units. */
function holdingsOf(goods: readonly number[]): Holding[] {
  return [...groupBy(goods, (good) => good)].map(([good, { length }]) => ({ good, units: length }));
}

function placesOf(node: PlaceIn, { names, scope, problems }: Compiler): StatedPlace[] {
  const goods = node.goods.flatMap((name) => names.expect(mentionOf(name), ['good'])?.index ?? []);
  const holdings = holdingsOf(goods);
  const agents = node.agents.flatMap((name) =>
    (names.expectListed(name, ['agent']) ?? []).flatMap(({ index, name: own }) => {
      if (scope.participant(index) === undefined)
        problems.error(
          'withdrawn-agent',
          spanOf(name),
          `${showName(own)} is withdrawn, and so cannot be placed. Take the name out of one of the two statements.`,
        );
      return scope.participant(index) ?? [];
    }),
  );
  return agents.flatMap((agent) =>
    holdings.map((holding) => ({ ...holding, agent, isOrBetter: node.orBetter, span: spanOf(node) })),
  );
}

/** What an agent's places come to together. */
export interface Placed {
  readonly fixed: Map<number, Holding[]>;
  /** By agent, the good that it gets unless it gets a better one. */
  readonly assured: Map<number, number>;
}

const WHY_STRUCK: Record<Strike['reason'], string> = {
  closed: 'that good is closed. Open it again',
  barred: 'that good is not open to it. Change who may take the good',
  avoided: 'it had that good in a draw whose places are to be avoided. Take its row out of that file',
};

/** Two statements that give an agent the same place give it once. The economy has the agents as they were stated. */
export function combinePlaces(stated: readonly StatedPlace[], economy: Economy, { problems }: Compiler): Placed {
  const { agentNames, goodNames, rules } = economy;
  const placed: Placed = { fixed: new Map(), assured: new Map() };
  const struckFor = struckGoodsFinder(rules);
  const limits = new AgentBounds(rules.bounds, 'each');
  for (const [agent, own] of [...groupBy(stated, ({ agent }) => agent)].sort(([a], [b]) => a - b)) {
    const demand = statedAgentsOf(economy).demands[agent];
    const refuse = (places: readonly StatedPlace[], cause: string): void => {
      const last = places.findLast(({ origin }) => !origin) ?? places[0];
      const what = places.map(
        ({ good, units, isOrBetter, origin }) =>
          `${units > 1 ? `${units} × ` : ''}${showName(goodNames[good])}${isOrBetter ? ' or better' : ''}${origin ? ` (row ${origin.row} of ${origin.path})` : ''}`,
      );
      const message = `${showName(agentNames[agent])} is to have ${firstOf(what, 6, String).join(' and ')}, but ${cause}, or remove ${places.length > 1 ? 'one of these places' : 'this place'}.`;
      const others = places.filter((place) => place !== last || place.origin);
      problems.error('cannot-place', last.span, message, {
        related: others.slice(0, 6).map((place) => ({ message: 'This place is involved.', ...placeOf(place) })),
      });
    };
    const struck = own.find(({ good }) => struckFor(agent).has(good));
    const largest = [
      ...groupBy(
        own.filter(({ isOrBetter }) => !isOrBetter),
        ({ good }) => good,
      ).values(),
    ]
      .map((same) => same.reduce((a, b) => (b.units > a.units ? b : a)))
      .sort((a, b) => a.good - b.good);
    const assuring = own.filter(({ isOrBetter }) => isOrBetter);
    const positionOf = positionFinder(economy, agent);
    const keepsAll = ({ good }: Holding): boolean =>
      assuring.every((other) => other.good === good || isBetter(positionOf(good), positionOf(other.good)));
    const best = (largest.length > 0 ? largest : assuring).find(keepsAll);
    const held = largest.length === 0 && best ? [best] : largest;
    const under = ({ goods }: OwnBound): StatedPlace[] => held.filter(({ good }) => goods.includes(good));
    const broken = limits
      .within(
        agent,
        held.map(({ good }) => good),
      )
      .find((limit) => limit.most && compare({ n: BigInt(unitsIn(under(limit))), d: 1n }, limit.most) > 0);

    if (struck) refuse([struck], WHY_STRUCK[struckFor(agent).get(struck.good)!]);
    else if (unitsIn(largest) > demand) refuse(largest, `its demand is ${demand}. Raise that`);
    else if (broken) refuse(under(broken), `that is over ${ruleText(rules.bounds[broken.index], economy)}. Raise that`);
    else if (assuring.length > 0 && (demand > 1 || assuring.some(({ units }) => units > 1)))
      refuse(
        assuring,
        '"or better" and "improve" are only for one place and a demand of 1. Use "place" without "or better", or "keep"',
      );
    else if (!best) refuse(own, 'no one good is as good for it as all of these. Change its list');
    else if (largest.length > 0)
      placed.fixed.set(
        agent,
        largest.map(({ good, units }) => ({ good, units })),
      );
    else placed.assured.set(agent, best.good);
  }
  return placed;
}
