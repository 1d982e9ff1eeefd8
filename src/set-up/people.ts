// The agents as their files or statements give them. That is known even where the rules have an error.
import { OTHERS, tiersOf } from '../core/agents.js';
import { statedTierCount } from '../core/choices.js';
import { statedAgentsOf } from '../core/economy.js';
import { groupBy } from '../core/sets.js';
import type { Analysis } from '../language/analyse.js';
import { nameMatcher } from '../text/search.js';
import type { PeopleWindow, PersonEntry } from './view-data.js';

const MOST_GOODS_SHOWN = 8;

/** One who is withdrawn has no number in the economy. */
export interface Person {
  readonly name: string;
  readonly number: number | undefined;
  readonly demand: number;
  readonly isBlank: boolean;
  /** Without what `others` and `unlisted last` add. */
  tiers(): number[][];
}

const known = new WeakMap<Analysis, Person[]>();

export function personsOf(analysis: Analysis): Person[] {
  if (!known.has(analysis)) known.set(analysis, findPersons(analysis));
  return known.get(analysis)!;
}

function findPersons({ scope, economy }: Analysis): Person[] {
  return scope.agentSources.flatMap((source) =>
    ('rows' in source ? source.rows.names : source.names).map((name, at): Person => {
      const number = scope.participant(source.first + at);
      if ('rows' in source) {
        const { agents } = source.rows;
        const isBlank = agents.listStarts[at] === agents.listStarts[at + 1];
        return { name, number, demand: agents.demands[at], isBlank, tiers: () => tiersOf(agents, at) };
      }
      if (!economy || number === undefined) return { name, number, demand: 1, isBlank: false, tiers: () => [] };
      const agents = statedAgentsOf(economy);
      const tiers = (): number[][] =>
        tiersOf(agents, number)
          .slice(0, statedTierCount(economy, number, agents))
          .filter(([good]) => good !== OTHERS);
      return { name, number, demand: agents.demands[number], isBlank: !source.group.list, tiers };
    }),
  );
}

export function peoplePage(
  analysis: Analysis,
  { search, offset, limit, only }: PeopleWindow,
): { total: number; rows: PersonEntry[] } {
  const goodNames = analysis.scope.goodNames();
  const places = groupBy(analysis.rules?.places.filter(({ isOrBetter }) => !isOrBetter) ?? [], ({ agent }) => agent);
  const isMatch = nameMatcher(search);
  const isWanted = ({ number, isBlank }: Person): boolean =>
    !only || { blank: isBlank, withdrawn: number === undefined, fixed: places.has(number!) }[only];
  const matches = personsOf(analysis).filter((person) => isWanted(person) && isMatch(person.name));
  const rows = matches.slice(offset, offset + limit).map(({ name, number, demand, tiers }): PersonEntry => {
    let room = MOST_GOODS_SHOWN;
    const cut = tiers().map((tier) => tier.filter(() => room-- > 0).map((good) => goodNames[good]));
    return {
      name,
      tiers: cut.filter(({ length }) => length > 0),
      isCut: room < 0,
      demand,
      isWithdrawn: number === undefined,
      fixed: [...new Set(places.get(number!)?.map(({ good }) => goodNames[good]))],
    };
  });
  return { total: matches.length, rows };
}
