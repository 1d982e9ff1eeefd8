import { rowsByValue, variesWithin } from '../doubts/evidence.js';
import type { ListSplitter } from '../name-lists.js';
import { looksNumeric } from '../numbers.js';
import { DataError, nearestName, quotedList, type Proposal } from '../problems.js';
import { askAboutHeader, askForColumns, proposeColumns, settingsNaming } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { ignoring, warnOfUnusedColumn } from '../reading/unused-columns.js';
import type { Layout } from '../rows.js';
import { guessNumberedChoices, guessUnnumbered } from './guess-choices.js';
import { guessGrid, guessLooseGrid } from './guess-grid.js';
import { emailColumn, headedName, nameCandidates, withRestOfName } from './name-columns.js';
import { columnsOf, profileColumns, resemblesGoods, type Guess, type Profile } from './profile.js';
import { doubtOfOrder, warnOfSameOrder } from './tick-boxes.js';
import { HEADINGS } from './words/headings.js';

const MOST_COLUMNS_COMPARED = 30;
const MOST_NAMES_OFFERED = 3;

/** Gives every column that matters its role, or asks the user to. What the statement names is never questioned. */
export function findLayout(sheet: Sheet, named: Roles, splitter: ListSplitter): Roles {
  const isNamed = layoutOf(named) !== undefined;
  const free = sheet
    .columnsOutside({ ...named, identity: [], distinct: [], email: [] })
    .filter((column) => splitter.index.findExactly(sheet.headings[column]) < 0);
  const demand = named.demand ?? sheet.columnsLike([HEADINGS.demand], free).slice(0, 1);
  const known = { ...named, name: named.name ?? headedName(sheet, free), demand };
  const guess: Guess = isNamed ? { roles: {} } : guessPreferences(sheet, known, splitter);

  const rest = sheet.filled(
    sheet.columnsOutside({
      ...known,
      identity: [],
      distinct: [],
      email: [],
      ...guess.roles,
      ...guess.rivals?.[0]?.roles,
    }),
  );
  const candidates = known.name.length > 0 ? known.name.slice(0, 1) : nameCandidates(sheet, rest);
  const name = named.name ?? withRestOfName(sheet, candidates[0], rest, guess.roles.good ?? named.good);
  const roles: Roles = { name, demand, ...named, ...guess.roles };
  refuseDoubts(sheet, roles, guess, isNamed);
  if (name.length === 0) {
    const advice = 'Add a column headed name, with a different name or number for each agent.';
    throw new DataError('missing-column', `no column holds the agents' names. ${advice}`, sheet.place(sheet.topRow));
  }
  if (candidates.length > 1) {
    const proposals = candidates
      .slice(0, MOST_NAMES_OFFERED)
      .map((column) => proposeColumns(sheet, `${sheet.label(column)} does`, { ...roles, name: [column] }));
    throw askForColumns(
      sheet,
      `any of the columns ${sheet.labels(candidates)} could hold the agents' names.`,
      proposals,
    );
  }
  checkUnusedDemands(sheet, roles, isNamed);
  if (!isNamed && roles.ranking) warnOfSameOrder(sheet, roles, splitter);
  if (guess.assumesOrder) {
    sheet.problems.add('assumed-order', sheet.place(sheet.topRow), () => ({
      cause: 'the headings give no order, so the goods were read from left to right, best first.',
      proposals: [
        proposeColumns(sheet, 'that is right', roles),
        proposeColumns(sheet, 'they are all equally good', { name, ticked: roles.choices ?? roles.ranking }),
      ],
    }));
  }
  return { ...roles, email: named.email ?? emailColumn(sheet, roles) };
}

/** The layout that these roles make, if any. */
export function layoutOf({ choices, grid, ranking, ticked, good, position }: Roles): Layout | undefined {
  const layouts = Object.entries({ choices, grid, ranking, ticked, long: good ?? position }).filter(
    ([, columns]) => columns,
  );
  if (layouts.length > 1) {
    const roles = layouts.map(([layout]) => (layout === 'long' ? 'good and position' : layout));
    const cause = `the statement names columns for ${roles.join(' as well as ')}`;
    throw new DataError('conflicting-columns', `${cause}, but a file has one layout. Keep one of them.`);
  }
  if (!good !== !position) {
    throw new DataError(
      'missing-column',
      `good and position go together. Name the ${good ? 'position' : 'good'} column too.`,
    );
  }
  return layouts[0]?.[0] as Layout | undefined;
}

function guessPreferences(sheet: Sheet, known: Roles, splitter: ListSplitter): Guess {
  const goods = splitter.index;
  const profiles = profileColumns(sheet, sheet.columnsOutside(known), splitter);
  const numbered = guessNumberedChoices(sheet, profiles);
  const guess =
    guessGrid(sheet, profiles, goods) ??
    guessLong(sheet, profiles, known.name?.[0]) ??
    (numbered && !numbered.doubt ? numbered : (guessLooseGrid(sheet, profiles, goods) ?? numbered)) ??
    guessUnnumbered(sheet, profiles);
  if (!guess) {
    const cause = `no heading or cell names one of the goods (${quotedList(goods.names.slice(0, 3))}${goods.names.length > 3 ? ', …' : ''}).`;
    const advice = 'Check that this is the right file, and that the goods are spelt alike.';
    throw new DataError('missing-column', `${cause} ${advice}`, sheet.place(sheet.topRow));
  }
  const unordered = doubtOfOrder(sheet, guess);
  if (unordered ?? guess.doubt) return unordered ?? guess;

  // A column of goods that the reading leaves out may be a choice, and dropping it would change the result.
  const used = new Set(Object.values(guess.roles).flat());
  const unused = profiles.filter(({ column, isAside, isEmpty }) => !used.has(column) && !isAside && !isEmpty);
  const strays = unused.filter(
    ({ column, goodsShare }, at) =>
      goodsShare > 0 ||
      HEADINGS.choice.test(sheet.words[column]) ||
      (at < MOST_COLUMNS_COMPARED && resemblesGoods(sheet, column, goods.names)),
  );
  // Without a heading for the names, the first such column is needed for them.
  if (known.name?.length === 0 && strays[0] === unused[0] && unused.length === 1 && !strays[0]?.hasWordedGoods)
    return guess;
  if (strays.length === 0) return guess;
  const { choices } = guess.roles;
  return {
    ...guess,
    doubt: `column ${sheet.labels(columnsOf(strays))} may name goods too.`,
    when: 'it is to be left out',
    rivals: choices && [{ when: 'it holds the last choice', roles: { choices: [...choices, ...columnsOf(strays)] } }],
  };
}

function refuseDoubts(sheet: Sheet, roles: Roles, { doubt, when, rivals = [] }: Guess, isNamed: boolean): void {
  const { row, isKnown } = sheet.header;
  const others = rivals.map((rival) => ({
    ...rival,
    roles: { name: roles.name, demand: roles.demand, ...rival.roles },
  }));
  // Headings that name goods or count upwards vouch for themselves. Others could be an agent's misspelt choices.
  const isCounted = roles.choices?.every((column) => looksNumeric(sheet.headings[column]));
  const vouches = row >= 0 && (roles.grid || isCounted);
  if (!isKnown && !isNamed && !vouches) throw askAboutHeader(sheet, roles);
  if (!doubt) return;
  const proposals: Proposal[] = [{ when: when ?? 'these are the columns', roles }, ...others].map((each) =>
    proposeColumns(sheet, each.when, each.roles),
  );
  const asChoices = others.find((other) => other.roles.choices);
  if (!isKnown && asChoices)
    proposals.push({
      when: 'this row is an agent and not a header',
      changes: settingsNaming(sheet, asChoices.roles, true),
    });
  throw askForColumns(sheet, doubt, proposals);
}

function checkUnusedDemands(sheet: Sheet, roles: Roles, isNamed: boolean): void {
  if (roles.demand?.length) return;
  const isMisspelt = (column: number): boolean => nearestName(sheet.words[column], ['demand']) !== undefined;
  const column = sheet
    .columnsOutside(roles)
    .find(
      (each) =>
        (HEADINGS.nearDemand.test(sheet.words[each]) || isMisspelt(each)) && sheet.sample(each).some(looksNumeric),
    );
  if (column === undefined) return;
  const use = proposeColumns(sheet, 'it says how many units each agent wants', { demand: [column] });
  if (isNamed || !(HEADINGS.surelyNearDemand.test(sheet.words[column]) || isMisspelt(column)))
    return warnOfUnusedColumn(sheet, roles, column, 'demands', [use]);
  const ignore = proposeColumns(sheet, 'it does not matter', ignoring(roles, column));
  throw askForColumns(sheet, `column ${sheet.label(column)} may hold demands.`, [use, ignore]);
}

/** The long layout, if one column holds goods and another their positions. */
function guessLong(sheet: Sheet, profiles: readonly Profile[], nameColumn: number | undefined): Guess | undefined {
  const isHeaded = (pattern: RegExp) => (profile: Profile) => pattern.test(sheet.words[profile.column]);
  const worded = profiles.filter(({ hasWordedGoods, isAside }) => hasWordedGoods && !isAside);
  const good = profiles.find(isHeaded(HEADINGS.good)) ?? (worded.length === 1 ? worded[0] : undefined);
  if (!good || (good.hasLists && good.goodsShare > 0.5 && !isHeaded(HEADINGS.good)(good))) return undefined;
  if (worded.some((other) => other !== good) || (good.goodsShare === 0 && profiles.some(holdsChoices)))
    return undefined;

  const numeric = profiles.filter((each) => each !== good && each.positionsShare > 0.5);
  const inWords = profiles.filter((each) => each !== good && !each.isEmpty && each.goodsShare === 0);
  const headedAmong = (some: readonly Profile[]): Profile[][] =>
    [HEADINGS.position, HEADINGS.rating].map((pattern) => some.filter(isHeaded(pattern)));
  const alike = [...headedAmong(numeric), ...headedAmong(inWords)].find(({ length }) => length > 0) ?? [];
  // Of several such columns, one that is the same in all the rows of each agent holds no positions.
  const people = alike.length > 1 && nameColumn !== undefined ? rowsByValue(sheet, nameColumn) : [];
  const varying = alike.filter(({ column }) => variesWithin(sheet, column, people));
  const headed = varying.length > 0 ? varying : alike;
  const position = headed[0] ?? numeric.findLast(({ isAside, ordinal }) => !isAside && !ordinal);
  if (!position) return undefined;
  // With one row for each agent, a column headed "rank" is more likely the agent's rank in class.
  const names = sheet.sample(
    nameColumn ?? profiles.find((each) => each !== good && each !== position)?.column ?? 0,
    Infinity,
  );
  const hasRepeats = new Set(names).size < names.length;
  const isPlainlyHeaded = headedAmong(numeric)[0].length === 1 && isHeaded(HEADINGS.good)(good);
  if (!hasRepeats && !isPlainlyHeaded) return undefined;

  const roles = { good: [good.column], position: [position.column] };
  if (headed.length === 1) return { roles };
  const doubt = `agents have several rows, and column ${sheet.label(position.column)} may hold their positions.`;
  return { roles, doubt, when: 'it does' };
}

function holdsChoices({ ordinal, goodsShare }: Profile): boolean {
  return ordinal !== undefined && goodsShare > 0;
}
