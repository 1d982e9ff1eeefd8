// All that the set-up view shows of a text, apart from its long tables.
import { methodOf } from '../core/frozen/methods.js';
import { isOwnMinimum } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { admittedValues } from '../data/admissions.js';
import type { Analysis } from '../language/analyse.js';
import { admittingColumnOf, isImportOf } from '../language/compile/declare.js';
import { valueGroupsOf, type ValueGroup } from '../language/compile/groups.js';
import type { Problem } from '../language/problem.js';
import { once } from '../language/import-cache.js';
import { fractionText } from '../text/numbers.js';
import { clip, goodsText } from '../text/phrases.js';
import { savedDrawsIn } from './notes.js';
import { noticesOf } from './notices.js';
import { personsOf, type Person } from './people.js';
import { rulesIn } from './rules.js';
import { statementFor, tableEntries, tableOf, type DataAccess } from './tables.js';
import type { GroupingColumn, OptionEntry, Rule, SetUpView } from './view-data.js';

const MOST_WRITTEN_SHOWN = 200;

/** `problems` are all that are known of the text, those of its proof too. */
export async function setUpView(
  analysis: Analysis,
  problems: readonly Problem[],
  access: DataAccess,
): Promise<SetUpView> {
  const { parsed, economy, supply, scope } = analysis;
  const byStatement = [...rulesIn(parsed)];
  const rules = byStatement.flatMap(([, rules = []]) => rules);
  const written = byStatement.filter(([node, rules]) =>
    node.$type === 'DataImport' ? statementFor(parsed, tableOf(node)) !== node : !rules && node.$type !== 'Title',
  );
  const persons = personsOf(analysis).filter(({ number }) => number !== undefined);
  const admitsBy = admittingColumn(analysis, rules);
  const saved = savedDrawsIn(parsed).at(-1)?.value;
  return {
    text: parsed.text,
    tables: await tableEntries(analysis, access),
    notices: noticesOf(problems, analysis),
    rules,
    written: written.slice(0, MOST_WRITTEN_SHOWN).map(([node]) => clip(node.$cstNode!.text, 300)),
    people: {
      count: persons.length,
      demand: persons.reduce((sum, { demand }) => sum + demand, 0),
      blank: persons.filter(({ isBlank }) => isBlank).length,
    },
    options: optionEntries(analysis, persons, admitsBy?.heading),
    sharedLimits: (supply?.quotas ?? [])
      .filter(({ goods, name }) => goods.length > 1 || name !== undefined)
      .map(({ goods, name = '', value }) => ({
        name,
        places: fractionText(value),
        options: goodsText(goods, scope.goodNames()),
      })),
    columns: await groupingColumns(analysis, access),
    admitsBy,
    saved: saved && {
      ...saved,
      isCurrent: economy !== undefined && methodOf(economy).fingerprint(economy) === saved.fingerprint,
    },
  };
}

/** The column that a file's `admits` goes by, or else that of the first group outside which a good is barred. */
function admittingColumn({ parsed }: Analysis, rules: readonly Rule[]): SetUpView['admitsBy'] {
  const file = parsed.value.statements.filter((node) => isImportOf('goods', node)).find(admittingColumnOf);
  if (file) return { heading: admittingColumnOf(file)!.headers[0], from: tableOf(file) };
  const admitted = rules.flatMap((rule) =>
    rule.kind === 'limit' && rule.value === 0 && rule.whom && 'group' in rule.whom && rule.whom.isNegated
      ? rule.whom.group
      : [],
  );
  const group = rules.filter((rule) => rule.kind === 'group').find(({ name }) => admitted.includes(name));
  return group && { heading: group.column };
}

function optionEntries(analysis: Analysis, persons: readonly Person[], admitsBy: string | undefined): OptionEntry[] {
  const { scope, supply, rules } = analysis;
  const first = scope.goods.map(() => 0);
  const listed = [...first];
  for (const { tiers } of persons) {
    tiers().forEach((goods, tier) => {
      for (const good of goods) {
        listed[good]++;
        if (tier === 0) first[good]++;
      }
    });
  }
  const { declaration } = supply ?? {};
  const quotas = declaration?.kind === 'quotas' ? declaration.quotas : (declaration?.ownQuotas ?? []);
  const places = new Map(
    quotas.flatMap(({ goods, capacity, name }) =>
      goods.length === 1 && name === undefined ? [[goods[0], fractionText(capacity)] as const] : [],
    ),
  );
  const minimums = new Map(
    rules?.rules.bounds.flatMap((bound, at) =>
      isOwnMinimum(bound) && !bound.group ? [[bound.goods[0], fractionText(rules.bounds[at].value)] as const] : [],
    ),
  );
  const column = admitsBy === undefined ? undefined : scope.lookUp('column', admitsBy);
  const values =
    column?.kind === 'column' ? valueGroupsOf(column.cells, scope).filter(({ members }) => members.length > 0) : [];
  const admitted = openValues(analysis, values);
  return scope.goods.map(({ name, admits }, good) => ({
    name,
    places: places.get(good),
    minimum: minimums.get(good),
    admitted: admitted.get(good),
    barredInFile: admits === undefined ? undefined : barredBy(admits, values),
    first: first[good],
    listed: listed[good],
  }));
}

function barredBy(cell: string, groups: readonly ValueGroup[]): string[] {
  const values = groups.map(({ value }) => value);
  const admitted = admittedValues(cell, values);
  return values.filter((value) => !Array.isArray(admitted) || !admitted.includes(value));
}

/** For each good from which all who have some value are barred, the other values. */
function openValues({ rules }: Analysis, values: readonly ValueGroup[]): Map<number, string[]> {
  const bars = (rules?.rules.strikes ?? [])
    .filter(({ reason }) => reason === 'barred')
    .flatMap(({ goods, group = [] }) => goods.map((good) => ({ good, group })));
  return new Map(
    [...groupBy(bars, ({ good }) => good)].flatMap(([good, own]) => {
      const barred = new Set(own.flatMap(({ group }) => group));
      const open = values.filter(({ members }) => members.some((agent) => !barred.has(agent)));
      return open.length < values.length ? [[good, open.map(({ value }) => value)] as const] : [];
    }),
  );
}

async function groupingColumns({ imports, scope }: Analysis, { run }: DataAccess): Promise<GroupingColumn[]> {
  const columns: GroupingColumn[] = [];
  for (const { statement, reading, bytes } of imports) {
    if (reading?.kind !== 'agents' || reading.layout === 'orders') continue;
    const opened = { file: { name: statement.path.text, bytes: bytes! }, settings: reading.complete };
    const goods = scope.goodNames();
    columns.push(
      ...(await once(opened, 'grouping', goods, (file, settings) =>
        run('groupingColumnsOf', { kind: 'agents', file, settings, goods }),
      )),
    );
  }
  return [...groupBy(columns, ({ heading }) => heading)].map(([heading, same]) => ({
    heading,
    values: [...new Set(same.flatMap(({ values }) => values))],
  }));
}
