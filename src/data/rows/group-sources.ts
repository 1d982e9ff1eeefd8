import { append, ascending } from '../../core/sets.js';
import { isFailure } from '../cells/failures.js';
import { wordsOf } from '../frozen/words/headings.js';
import { looseKey, NameIndex } from '../names.js';
import { quoteCell } from '../problems.js';
import type { QuotaTargets } from '../rows.js';

/** One kind of thing that the names of a quotas file may stand for. */
export interface GroupSource {
  readonly label: string;
  /** For a column of the goods file, the subject of its heading. */
  readonly heading?: string;
  /** Whether it is a column that the statement of the goods ignores. */
  readonly isIgnored?: boolean;
  /** The goods of each name that this source knows, by the name's index. */
  readonly groups: Map<number, number[]>;
  /** What it knows that the quotas file does not name. */
  readonly strays: Set<string>;
  /** The first good that has a failed formula in this column. */
  failure?: { readonly good: string; readonly text: string };
}

export const A_GOOD = 'a good';

export function sourcesOf({ goods, sets }: QuotaTargets, names: NameIndex): GroupSource[] {
  const columns = new Map<string, GroupSource>();
  goods.forEach(({ name, attributes }, good) => {
    for (const { column, value, isIgnored } of attributes) {
      const source = columns.get(column) ?? { ...columnSource(column), isIgnored };
      columns.set(column, source);
      if (isFailure(value)) source.failure ??= { good: name, text: value };
      // The value is looked up among the names, so that "smith" and "Smith" fall into the same group.
      const at = names.find(value);
      if (at < 0) source.strays.add(value);
      else append(source.groups, at, good);
    }
  });
  const setMembers = [...sets.values()];
  return [
    declaredSource('a set', [...sets.keys()], names, (set) => ascending(setMembers[set])),
    declaredSource(
      A_GOOD,
      goods.map(({ name }) => name),
      names,
      (good) => [good],
    ),
    ...columns.values(),
  ];
}

/** What a heading is about: "Supervisor" and "Supervisor ID" agree in it. */
export function subjectOf(heading: string): string {
  return looseKey(wordsOf(heading).replace(/ (name|id|number|no|code)$/, ''));
}

function columnSource(column: string): GroupSource {
  const heading = subjectOf(column);
  return { label: `a value in the goods' column ${quoteCell(column)}`, heading, groups: new Map(), strays: new Set() };
}

function declaredSource(
  label: string,
  declared: string[],
  names: NameIndex,
  goodsOf: (index: number) => number[],
): GroupSource {
  const index = new NameIndex(declared);
  const source: GroupSource = { label, groups: new Map(), strays: new Set(declared) };
  names.names.forEach((name, at) => {
    const found = index.find(name);
    if (found >= 0) source.groups.set(at, goodsOf(found));
  });
  return source;
}
