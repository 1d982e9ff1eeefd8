// The columns that `show` carries into what is sent out.
import type { CarriedColumn, Economy } from '../../core/economy.js';
import { looseKey } from '../../data/names.js';
import type { Scope } from '../scope.js';
import type { Declared } from './declare.js';

/** Some agents or goods that follow one another from `first` on, with their columns. */
interface Stretch {
  readonly first: number;
  readonly columns: readonly CarriedColumn[];
}

export function carriedColumns(scope: Scope, { goodsWithShown }: Declared): Economy['carried'] {
  const ofAgents = joined(
    scope.agentCount,
    scope.agentSources.map((source) => ({
      first: source.first,
      columns: ('rows' in source && source.rows.shown) || [],
    })),
  ).map(({ heading, cells }) => ({ heading, cells: scope.ofParticipants(cells) }));
  const ofGoods = joined(
    scope.goods.length,
    goodsWithShown.map(({ good, row }) => ({
      first: good,
      columns: row.shown!.map(({ heading, cell }) => ({ heading, cells: [cell] })),
    })),
  );
  return ofAgents.length + ofGoods.length > 0 ? { ofAgents, ofGoods } : undefined;
}

/** Columns of different files are one if they have one heading. Whoever has no such column gets an empty cell. */
function joined(count: number, stretches: readonly Stretch[]): CarriedColumn[] {
  const all = new Map<string, { heading: string; cells: string[] }>();
  for (const { first, columns } of stretches) {
    const taken = new Set<string>();
    for (const { heading, cells } of columns) {
      let key = looseKey(heading);
      while (taken.has(key)) key += '\n';
      taken.add(key);
      const whole = all.get(key) ?? { heading, cells: new Array<string>(count).fill('') };
      all.set(key, whole);
      cells.forEach((cell, at) => (whole.cells[first + at] = cell));
    }
  }
  return [...all.values()];
}
