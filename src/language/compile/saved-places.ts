// Whose the rows of a saved draw are, now that the agents may have changed.
import { unitsIn } from '../../core/rules.js';
import { groupBy, intersection } from '../../core/sets.js';
import { looseKey, NameIndex, stemOf } from '../../data/names.js';
import { quoteCell } from '../../data/problems.js';
import type { PlaceRow } from '../../data/rows.js';
import { counted } from '../../text/phrases.js';
import type { DataImport } from '../generated/ast.js';
import { showName, showNames } from '../problem.js';
import { Scope } from '../scope.js';
import { spanOf } from '../spans.js';
import type { Compiler } from './compiler.js';

/** A row with its agent's number in the economy. */
export interface SavedPlace extends PlaceRow {
  readonly agent: number;
}

/** The rows of the agents who take part. An info tells of the places that are left out, among them those in closed goods. */
export function savedPlacesOf(
  from: DataImport,
  rows: readonly PlaceRow[],
  closed: ReadonlySet<number>,
  { scope, problems }: Compiler,
): SavedPlace[] {
  const span = spanOf(from.path);
  const names = scope.agentNames();
  const agentsOf = agentFinder(scope, rows);
  const saved: SavedPlace[] = [];
  const leftOut = {
    'of agents who are no longer there': [] as PlaceRow[],
    'of agents who are withdrawn': [] as PlaceRow[],
  };
  let isAnyFound = false;
  for (const row of rows) {
    const [index, other] = agentsOf(row);
    if (other !== undefined) {
      const both = showNames([names[index], names[other]]);
      const message = `${from.path.text}, row ${row.row}: ${quoteCell(row.name)} could be any of ${both}. Write the name there as it is now.`;
      problems.error('ambiguous-name', span, message);
    }
    if (index !== undefined && row.units > 0 && stemOf(row.name) !== stemOf(names[index])) {
      const message = `${from.path.text}, row ${row.row}: no agent is called ${quoteCell(row.name)} now, so this is taken for ${showName(names[index])}, who has the same address. If they are two people, take that row out. If they are one, write the new name there.`;
      problems.add('warning', () => ({ code: 'renamed-agent', span, message }));
    }
    const agent = index === undefined ? undefined : scope.participant(index);
    if (agent !== undefined) saved.push({ ...row, agent });
    else leftOut[index === undefined ? 'of agents who are no longer there' : 'of agents who are withdrawn'].push(row);
    isAnyFound ||= index !== undefined;
  }
  if (!isAnyFound) {
    const message = `None of the names in ${from.path.text} is that of an agent. It has ${showNames(
      rows.map(({ name }) => name),
      3,
    )}. Check that this is the right file, and that the agents are read by the same column as then.`;
    problems.error('unknown-name', span, message);
    return [];
  }
  const clauses = Object.entries({
    ...leftOut,
    'in goods that are closed': saved.filter(({ good }) => closed.has(good!)),
  })
    .map(([which, some]) => [which, some.filter(({ units }) => units > 0)] as const)
    .filter(([, some]) => some.length > 0)
    .map(
      ([which, some]) =>
        `${counted(unitsIn(some), 'place')} ${which} (${showNames([...new Set(some.map(({ name }) => name))], 6)})`,
    );
  const message = `Left out of ${from.path.text}: ${clauses.join('; ')}.`;
  if (clauses.length > 0) problems.add('info', () => ({ code: 'places-left-out', span, message }));
  return saved;
}

/**
 * Gives the declared agents that a row could be of. Namesakes have what tells them apart in brackets, and that comes and
 * goes with the other one. So a name that is not there is sought by its address, and then without its brackets.
 */
function agentFinder(scope: Scope, rows: readonly PlaceRow[]): (row: PlaceRow) => number[] {
  const names = scope.agentNames();
  const index = new NameIndex(names);
  const addresses = (scope.addresses() ?? []).map(looseKey);
  const byAddress = groupBy(addresses.keys(), (agent) => addresses[agent]);
  const byStem = groupBy(names.keys(), (agent) => stemOf(names[agent]));
  const named = new Set(rows.map(({ name }) => index.find(name)));
  return ({ name, address: cell }) => {
    const [, label = ''] = / \(([^()]*)\)\**$/.exec(name) ?? [];
    const address = looseKey(cell || (label.includes('@') ? label : ''));
    const namesakes = byStem.get(stemOf(name)) ?? [];
    const addressed = address === '' ? [] : (byAddress.get(address) ?? []);
    const both = intersection(namesakes, addressed);
    if (both.length === 1) return both;
    if (index.find(name) >= 0) return [index.find(name)];
    // Brothers and sisters may give one address.
    if (addressed.length === 1 && !named.has(addressed[0])) return addressed;
    // Two labels that differ, such as two student numbers, are those of two people. The number of a row tells nothing.
    const mayBe = (agent: number): boolean =>
      !(address && addresses[agent]) &&
      (label === '' || /^row \d+$/.test(label) || looseKey(names[agent]) === stemOf(name));
    return namesakes.filter(mayBe);
  };
}
