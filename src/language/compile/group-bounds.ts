// The statements with `for`, and whom a good admits.
import { compare, lowestTerms } from '../../core/ratio.js';
import type { Bound, Strike } from '../../core/rules.js';
import { groupBy } from '../../core/sets.js';
import { admittedValues } from '../../data/admissions.js';
import { looksLikeTime } from '../../data/numbers.js';
import { counted } from '../../text/phrases.js';
import type { Limit, MinimumBound, Quota } from '../generated/ast.js';
import { spanOf } from '../spans.js';
import { Bounds, type StatedBound } from './bounds.js';
import type { Compiler } from './compiler.js';
import { admittingColumnOf, isImportOf, type Declared } from './declare.js';
import { unknownValue, type NamedGroup } from './groups.js';

/** A bound with the statement or the row that set it. Its value is as it was stated, and so that of one period. */
export interface CompiledBound {
  readonly bound: Bound;
  readonly stated: StatedBound;
}

type BoundStatement = Quota | Limit | MinimumBound;

const WORDS = { Quota: 'quota', Limit: 'limit', MinimumBound: 'minimum' } as const;

const RULE_ORDER: readonly Bound['rule'][] = Object.values(WORDS);

export function compiledBound(
  rule: 'quota' | 'limit' | 'minimum',
  stated: StatedBound,
  group?: NamedGroup,
): CompiledBound {
  const { goods, name, value } = stated;
  const end = rule === 'minimum' ? { least: lowestTerms(value) } : { most: lowestTerms(value) };
  const ofGroup = group && { group: group.members, groupName: group.name };
  return { bound: { rule, isForEach: rule === 'limit', ...end, goods, name, ...ofGroup }, stated };
}

/** Statements for the same agents, in the same words, overrule one another as those for all do. */
export function compileGroupBounds(
  compiler: Compiler,
  closed: ReadonlySet<number>,
): { bounds: CompiledBound[]; strikes: Strike[] } {
  const { statements, groups, problems } = compiler;
  const bounds: CompiledBound[] = [];
  const strikes: Strike[] = [];
  const forGroups = statements.filter(
    (node): node is BoundStatement => node.$type in WORDS && 'whom' in node && !!node.whom,
  );
  for (const alike of groupBy(
    forGroups,
    ({ $type, whom }) => $type + whom!.$cstNode!.text.replace(/\s+/g, ' '),
  ).values()) {
    const rule = WORDS[alike[0].$type];
    const collected = new Bounds(rule, compiler);
    for (const statement of alike) collected.addStatement(statement);
    const [whom = []] = alike.map(({ whom }) => groups.of(whom!));
    for (const stated of collected.list()) {
      const { goods, value, span } = stated;
      if (rule !== 'limit' && goods.length > 1) {
        const message = `A ${rule} for a group counts its members in one good at a time, and this one is on ${counted(goods.length, 'good')} together. Write "${rule} each in" to have it hold in each of them.`;
        problems.error('group-bound-on-set', span, message);
        continue;
      }
      for (const group of whom) {
        if (value.n === 0n && rule !== 'minimum') strikes.push({ reason: 'barred', goods, group: group.members });
        else if (value.n > 0n && group.members.length > 0) bounds.push(compiledBound(rule, stated, group));
        else if (value.n > 0n && rule === 'minimum' && !closed.has(goods[0]))
          problems.error(
            'minimum-not-met',
            span,
            'This minimum is for a group with no members, so it cannot be met. Name its members, or remove it.',
          );
      }
    }
  }
  return { bounds: inOneOrder(bounds), strikes };
}

/** The draw depends on the order of bounds. So they get one that depends on no name and on no order of statements. */
function inOneOrder(bounds: readonly CompiledBound[]): CompiledBound[] {
  const byArray = [...groupBy(bounds, ({ bound }) => bound.group!)];
  const groups = [...groupBy(byArray, ([members]) => members.join()).values()].sort(([[a]], [[b]]) =>
    compareLists(a, b),
  );
  return groups.flatMap((equal) => {
    const [[group]] = equal;
    const sorted = equal
      .flatMap(([, own]) => own.map(({ bound, stated }) => ({ bound: { ...bound, group }, stated })))
      .sort(
        ({ bound: a }, { bound: b }) =>
          RULE_ORDER.indexOf(a.rule) - RULE_ORDER.indexOf(b.rule) ||
          compareLists(a.goods, b.goods) ||
          (a.most ? compare(a.most, b.most!) : compare(b.least!, a.least!)),
      );
    // Of two bounds of one kind on the same goods, the stricter is first.
    return [...groupBy(sorted, ({ bound }) => `${bound.rule} ${bound.goods.join()}`).values()].map(([first]) => first);
  });
}

function compareLists(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((item, place) => item !== b[place]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
}

/** A good that says whom it admits is struck for all others. */
export function compileAdmissions({ groups, problems, statements }: Compiler, { goodsWithAdmits }: Declared): Strike[] {
  const files = statements.filter((node) => isImportOf('goods', node));
  return files.flatMap((from) => {
    const by = admittingColumnOf(from);
    if (by && from.columns.every(({ role }) => role !== 'admits')) {
      problems.error(
        'bad-column',
        spanOf(by),
        '"by" goes with "admits", which names the column that says whom each good admits. Add that, or remove this.',
      );
      return [];
    }
    const values = by && groups.column(by.headers[0], spanOf(by));
    if (!values) return [];
    const own = goodsWithAdmits.filter((good) => good.from === from);
    return [...groupBy(own, ({ row }) => row.admits!)].flatMap(([cell, goods]): Strike[] => {
      const admitted = admittedValues(
        cell,
        values.map(({ value }) => value),
      );
      if (Array.isArray(admitted)) {
        const members = values.flatMap(({ value, members }) => (admitted.includes(value) ? members : []));
        return [{ reason: 'barred', goods: goods.map(({ good }) => good), group: groups.everyoneBut(members) }];
      }
      const place = { path: from.path.text, row: goods[0].row.row };
      const asDate = looksLikeTime(cell)
        ? ' A spreadsheet may have turned a range into this date: write it as 8, 9, 10.'
        : '';
      const message = `${place.path}, row ${place.row}: ${unknownValue(admitted.unknown, by.headers[0], values)} Write such values with commas between them, or a range such as 8-10. A blank cell admits all.${asDate}`;
      problems.error('unknown-value', spanOf(from.path), message, {
        related: [{ message: 'This is the row.', ...place }],
      });
      return [];
    });
  });
}
