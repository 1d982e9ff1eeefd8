import type { ListSplitter } from '../name-lists.js';
import { nearestName } from '../nearest.js';
import { looksNumeric } from '../numbers.js';
import { DataError } from '../problems.js';
import { HEADINGS } from '../table/headings.js';
import { askAboutHeader, askForColumns, statementNaming } from '../table/naming.js';
import type { Roles, Sheet } from '../table/sheet.js';
import { quotedList } from '../wording.js';
import { guessNumberedChoices, guessUnnumbered } from './guess-choices.js';
import { guessGrid } from './guess-grid.js';
import { guessLong } from './guess-long.js';
import { columnsOf, profileColumns, resemblesGoods, type Guess } from './profile.js';

const MOST_COLUMNS_COMPARED = 30;

/** Gives every column that matters its role, or asks the user to. What the statement names is never questioned. */
export function findLayout(sheet: Sheet, named: Roles, splitter: ListSplitter): Roles {
  const isNamed = namesALayout(named);
  const free = sheet.columnsOutside(named).filter((column) => splitter.index.findExactly(sheet.headings[column]) < 0);
  const demand = named.demand ?? sheet.columnsLike([HEADINGS.demand], free).slice(0, 1);
  const headedName = named.name ?? sheet.columnsLike(HEADINGS.agentName, filled(sheet, free)).slice(0, 1);
  const known = { ...named, name: headedName, demand };
  const guess: Guess = isNamed ? { roles: {} } : guessPreferences(sheet, known, splitter);

  const rest = filled(sheet, sheet.columnsOutside({ ...known, ...guess.roles, ...guess.rival }));
  const candidates = rest.filter((column) => !HEADINGS.time.test(sheet.words[column]));
  const name = headedName.length > 0 ? headedName : likeliestName(sheet, candidates);
  const roles: Roles = { name, demand, ...named, ...guess.roles };
  refuseDoubts(sheet, roles, guess, isNamed);
  if (name.length === 0) {
    const advice = 'Add a column headed name, with a different name or number for each agent.';
    throw new DataError('missing-column', `no column holds the agents' names. ${advice}`, sheet.place(sheet.topRow));
  }
  if (headedName.length === 0 && candidates.length > 1) {
    throw askForColumns(sheet, `any of the columns ${sheet.labels(candidates)} could hold the agents' names.`, roles);
  }
  const likelyDemand = rest.find((column) => column !== name[0] && mayHoldDemands(sheet, column));
  if (!isNamed && demand.length === 0 && likelyDemand !== undefined) {
    const cause = `column ${sheet.label(likelyDemand)} may hold demands. If it does not, leave demand out below.`;
    throw askForColumns(sheet, cause, { ...roles, demand: [likelyDemand] });
  }
  if (guess.assumesOrder) {
    const cause = 'the headings give no order, so the goods were read from left to right, best first.';
    sheet.problems.add(
      'assumed-order',
      sheet.place(sheet.header.row),
      () => `${cause} To confirm it, write: ${statementNaming(sheet, roles)}`,
    );
  }
  return roles;
}

function namesALayout({ choices, grid, ranking, good, position }: Roles): boolean {
  const layouts = Object.entries({ choices, grid, ranking, 'good and position': good ?? position }).filter(
    ([, columns]) => columns,
  );
  if (layouts.length > 1) {
    const cause = `the statement names columns for ${layouts.map(([role]) => role).join(' as well as ')}`;
    throw new DataError('conflicting-columns', `${cause}, but a file has one layout. Keep one of them.`);
  }
  if (!good !== !position) {
    throw new DataError(
      'missing-column',
      `good and position go together. Name the ${good ? 'position' : 'good'} column too.`,
    );
  }
  return layouts.length === 1;
}

function guessPreferences(sheet: Sheet, known: Roles, splitter: ListSplitter): Guess {
  const goods = splitter.index;
  const profiles = profileColumns(sheet, sheet.columnsOutside(known), splitter);
  const guess =
    guessGrid(sheet, profiles, goods) ??
    guessLong(sheet, profiles, known.name?.[0]) ??
    guessNumberedChoices(sheet, profiles) ??
    guessUnnumbered(sheet, profiles);
  if (!guess) {
    const cause = `no heading or cell names one of the goods (${quotedList(goods.names.slice(0, 3))}${goods.names.length > 3 ? ', …' : ''}).`;
    const [first, ...others] = filled(sheet, sheet.columnsOutside(known));
    const roles = known.name?.length
      ? { name: known.name, choices: [first, ...others] }
      : { name: [first], choices: others };
    const advice = 'Check that this is the right file, and that the goods are spelt alike.';
    if (first === undefined || roles.choices.length === 0) throw new DataError('missing-column', `${cause} ${advice}`);
    throw askForColumns(sheet, `${cause} ${advice}`, roles, 'missing-column');
  }
  if (guess.doubt) return guess;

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
  const cause = `column ${sheet.labels(columnsOf(strays))} may name goods too, and is left out below.`;
  return { ...guess, doubt: `${cause} Add it if it holds choices.` };
}

function refuseDoubts(sheet: Sheet, roles: Roles, { doubt, rival, isRating }: Guess, isNamed: boolean): void {
  const { row, isKnown } = sheet.header;
  if (rival) {
    const asChoices = { name: roles.name ?? [], demand: roles.demand ?? [], ...rival };
    const asData = isKnown
      ? ''
      : ` If this row is an agent and not a header, write: ${statementNaming(sheet, asChoices, true)}`;
    const message = `${doubt} If they are positions, write: ${statementNaming(sheet, roles)} If they are goods, write: ${statementNaming(sheet, asChoices)}`;
    throw new DataError('unclear-columns', message + asData, sheet.place(row));
  }
  // Headings that name goods or count upwards vouch for themselves. Others could be an agent's misspelt choices.
  const isCounted = roles.choices?.every((column) => looksNumeric(sheet.headings[column]));
  const vouches = row >= 0 && (roles.grid || isCounted);
  if (!isKnown && !isNamed && !vouches) throw askAboutHeader(sheet, roles);
  if (doubt) throw askForColumns(sheet, doubt, roles, isRating ? 'ties' : 'unclear-columns');
}

function filled(sheet: Sheet, columns: readonly number[]): number[] {
  return columns.filter((column) => sheet.sample(column, 1).length > 0);
}

/** Names are distinct, so a column without repeats is the better guess. */
function likeliestName(sheet: Sheet, candidates: readonly number[]): number[] {
  const distinct = candidates.filter((column) => new Set(sheet.sample(column)).size === Math.min(200, sheet.rowCount));
  return [...distinct, ...candidates].slice(0, 1);
}

function mayHoldDemands(sheet: Sheet, column: number): boolean {
  const words = sheet.words[column];
  const isHinted = HEADINGS.nearDemand.test(words) || nearestName(words, ['demand']) !== undefined;
  return isHinted && sheet.sample(column).some(looksNumeric);
}
