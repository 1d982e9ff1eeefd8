import { listOf } from '../../core/agents.js';
import { range } from '../../core/sets.js';
import type { Scope } from '../scope.js';
import { listLength } from '../syntax/lists.js';
import { listedCount, standsForOthers } from './lists.js';

/** How many goods each agent lists, before `unlisted last` adds the rest. */
export function listedCountsOf(scope: Scope): Int32Array {
  const counts = new Int32Array(scope.agentCount);
  for (const source of scope.agentSources) {
    if ('rows' in source) {
      const { names, agents } = source.rows;
      names.forEach((_, agent) => (counts[source.first + agent] = listOf(agents, agent).length));
    } else {
      const places = range(listLength(source.group));
      const listsAll = places.some((place) => standsForOthers(source.group, place, scope));
      counts.fill(listsAll ? scope.goods.length : listedCount(source.group, scope.goods.length), source.first);
    }
  }
  return counts;
}
