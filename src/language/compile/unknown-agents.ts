import { groupBy, union } from '../../core/sets.js';
import { looseKey, stemOf } from '../../data/names.js';
import { nearestName } from '../../data/problems.js';
import { eitherOf } from '../../text/phrases.js';
import type { Mention } from '../mentions.js';
import { showName, type Described } from '../problem.js';
import type { Scope } from '../scope.js';
import { spell } from '../syntax/words.js';

const MOST_SUGGESTIONS = 5;

/** Words the error for a name that is no agent's. It goes through the agents once, however many names are unknown. */
export class UnknownAgents {
  private readonly names: readonly string[];
  private readonly byStem: Map<string, number[]>;
  private readonly byAddress: Map<string, number[]>;
  private readonly byDigits: Map<string, string[]>;

  constructor(private readonly scope: Scope) {
    const names = (this.names = scope.agentNames());
    const addresses = scope.addresses() ?? [];
    this.byStem = groupBy(names.keys(), (agent) => stemOf(names[agent]));
    this.byAddress = groupBy(names.keys(), (agent) => looseKey(addresses[agent] ?? ''));
    this.byDigits = groupBy(names, digitsOf);
  }

  describe({ name, span }: Mention): Omit<Described, 'span'> {
    const meant = this.meantBy(name);
    const otherwise = this.scope.agentSources.every((source) => 'group' in source)
      ? `declare it with: agent ${showName(name)} prefers …`
      : 'take the name out if that agent has left the data file.';
    const advice =
      meant.length > 0 ? `Did you mean ${eitherOf(meant.map(showName))}?` : `Check the spelling, or ${otherwise}`;
    return {
      message: `There is no agent named ${showName(name)}. ${advice}`,
      fixes: meant.map((other) => ({ title: `Change to ${showName(other)}`, span, text: spell(other) })),
    };
  }

  /** A fix that picks the wrong person is worse than none. So all namesakes are offered, and no name with another number is. */
  private meantBy(name: string): string[] {
    const key = looseKey(name);
    const matching = union(this.byStem.get(key) ?? [], this.byAddress.get(key) ?? []);
    if (matching.length > 0) return matching.slice(0, MOST_SUGGESTIONS).map((agent) => this.names[agent]);
    const nearest = nearestName(name, this.byDigits.get(digitsOf(name)) ?? []);
    return nearest === undefined ? [] : [nearest];
  }
}

function digitsOf(name: string): string {
  return name.replace(/\D/g, '');
}
