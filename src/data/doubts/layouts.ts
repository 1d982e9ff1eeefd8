// Readings that the cells suggest, for a table whose headings leave its layout open.
import { difference } from '../../core/sets.js';
import { headedName, holdsTimes } from '../frozen/name-columns.js';
import { holdsScale } from '../frozen/without-goods.js';
import type { ListSplitter } from '../name-lists.js';
import { looseKey } from '../names.js';
import { looksNumeric } from '../numbers.js';
import { DataError, type ProblemCode, type Proposal } from '../problems.js';
import { proposeColumns, resolveColumns, settingsNaming } from '../reading/naming.js';
import type { OpenSheet } from '../reading/open.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { differsWithin, judgedRows, keyAt, rowsByValue, sharingValues, valuesOf, variesWithin } from './evidence.js';
import { headerGoingOn, headerStartingAbove } from './rows.js';

const QUESTIONS_OF_LAYOUT: readonly ProblemCode[] = ['missing-column', 'unclear-columns', 'unclear-header'];
const MOST_COLUMNS_JUDGED = 40;
const MOST_OF_A_KIND = 3;
const BETWEEN_GOODS = /\} *[,;]? *\{|[{};；\n>＞≻|,，、]/;

/**
 * Gives what `detect` finds. Where that asks about the layout, the cells add their own answers, and strike out those
 * that they speak against. `splitter` has the goods, if they are known.
 */
export function withAnswersOfCells(
  { sheet, whole, named }: OpenSheet,
  detect: () => Roles,
  splitter?: ListSplitter,
): Roles {
  try {
    return detect();
  } catch (error) {
    const isNamed = named.choices ?? named.grid ?? named.ranking ?? named.ticked ?? named.good ?? named.position;
    if (!(error instanceof DataError) || !QUESTIONS_OF_LAYOUT.includes(error.code) || isNamed) throw error;
    const below = headerGoingOn(whole);
    const above = headerStartingAbove(whole);
    const proposals = below ? [below] : [...(above ? [above] : []), ...answersTo(error, sheet, named, splitter)];
    throw new DataError(error.code, error.message, error.place, proposals, error.words);
  }
}

function answersTo({ proposals }: DataError, sheet: Sheet, named: Roles, splitter?: ListSplitter): Proposal[] {
  const columnsIn = ({ changes }: Proposal, role: keyof Roles): number[] => resolveColumns(sheet, changes[role] ?? []);
  const choices = proposals.flatMap((each) => columnsIn(each, 'choices'));
  if (splitter) {
    const [first] = proposals;
    const questions = separateQuestions(sheet, first ? columnsIn(first, 'name') : [], [...new Set(choices)]);
    const isSaid = (proposal: Proposal): boolean =>
      questions.some((question) => columnsIn(question, 'choices').join() === columnsIn(proposal, 'choices').join());
    const used = first ? [...columnsIn(first, 'name'), ...columnsIn(first, 'choices')] : [];
    const fixed = choices.length > 0 ? fixedPlaces(sheet, first, difference(choices, used), splitter) : [];
    return [...questions, ...proposals.filter((each) => !isSaid(each)), ...fixed];
  }
  const long = longLayouts(sheet, named);
  const sound = proposals.flatMap((proposal): Proposal[] => {
    const [name, grid, own] = (['name', 'grid', 'choices'] as const).map((role) => columnsIn(proposal, role));
    if (own.length > 0 && !sheet.header.isKnown && headingsAreCells(sheet, own))
      return [
        { when: `${proposal.when}, and there is no header`, changes: withoutHeader(sheet, { name, choices: own }) },
      ];
    const isWorded = grid.some((column) => !sheet.sample(column).every(looksNumeric));
    const sharesNothing = grid.length > 1 && sharingValues(sheet, grid).length === grid.length;
    return sharesNothing && (isWorded || long.length > 0) ? [] : [proposal];
  });
  const offered = sound.flatMap((each) => columnsIn(each, 'ranking'));
  return [...long, ...sound, ...rankings(sheet, named, offered)];
}

function headingsAreCells(sheet: Sheet, columns: readonly number[]): boolean {
  const values = valuesOf(sheet, columns);
  const headings = columns.flatMap((column) => sheet.headings[column] || []);
  return (
    !headings.every(looksNumeric) && 2 * headings.filter((text) => values.has(looseKey(text))).length > headings.length
  );
}

function withoutHeader(sheet: Sheet, roles: Roles): Proposal['changes'] {
  return { header: ['none'], ...settingsNaming(sheet, roles, true) };
}

function freeColumns(sheet: Sheet, named: Roles): number[] {
  const columns = sheet.filled(sheet.columnsOutside(named).slice(0, MOST_COLUMNS_JUDGED));
  return columns.filter((column) => !holdsTimes(sheet, column));
}

/** A person has several rows, which differ in the good. Other people have those goods too. */
export function longLayouts(sheet: Sheet, named: Roles): Proposal[] {
  const free = freeColumns(sheet, named);
  const repeats = (column: number): boolean => 3 * rowsByValue(sheet, column).length <= 2 * judgedRows(sheet).length;
  const person = named.name?.[0] ?? headedName(sheet, free).at(0) ?? free.find(repeats);
  if (person === undefined || !repeats(person)) return [];
  const people = rowsByValue(sheet, person);
  const varying = free.filter((column) => variesWithin(sheet, column, people));
  // Of a number and a name that say the same, the name is the better one to go by.
  const inWords = [person, ...difference(free, varying)].find(
    (column) => valuesOf(sheet, [column]).size === people.length && !sheet.sample(column).every(looksNumeric),
  );
  const name = named.name ?? [inWords ?? person];
  const goods = varying.filter(
    (column) => differsWithin(sheet, column, people) && !differsWithin(sheet, column, [people.flat()]),
  );
  const scaled = varying.filter((column) => holdsScale(sheet, column));
  return goods
    .flatMap((good) => difference(scaled, [good]).map((position) => ({ name, good: [good], position: [position] })))
    .slice(0, MOST_OF_A_KIND)
    .map((roles) =>
      proposeColumns(
        sheet,
        `each row has a good in ${sheet.labels(roles.good)}, and its place in ${sheet.labels(roles.position)}`,
        roles,
      ),
    );
}

/** A column whose cells fall into several parts, which come again in other rows. */
function rankings(sheet: Sheet, named: Roles, offered: readonly number[]): Proposal[] {
  const free = freeColumns(sheet, named);
  const holdsLists = (column: number): boolean => {
    const lists = sheet.sample(column).map((cell) => cell.split(BETWEEN_GOODS).flatMap((part) => looseKey(part) || []));
    const parts = lists.flat();
    return (
      2 * lists.filter(({ length }) => length > 1).length > lists.length && 2 * new Set(parts).size <= parts.length
    );
  };
  const lists = free.filter(holdsLists);
  const others = difference(free, lists);
  const name = named.name ?? [...headedName(sheet, others), ...others].slice(0, 1);
  return difference(lists, offered)
    .slice(0, MOST_OF_A_KIND)
    .map((column) => proposeColumns(sheet, `${sheet.label(column)} holds rankings`, { name, ranking: [column] }));
}

/** Choice columns that fall into sets with no good in common answer different questions. */
export function separateQuestions(sheet: Sheet, name: readonly number[], columns: readonly number[]): Proposal[] {
  const questions = sharingValues(sheet, sheet.filled(columns));
  if (questions.length < 2 || questions.some(({ length }) => length < 2)) return [];
  return questions.map((choices) =>
    proposeColumns(sheet, `${sheet.labels(choices)} are an allocation of their own`, { name, choices }),
  );
}

/** A column of goods beside the choices that only some have filled in may hold what is settled already. */
function fixedPlaces(sheet: Sheet, without: Proposal, strays: readonly number[], { index }: ListSplitter): Proposal[] {
  const rows = judgedRows(sheet);
  return strays
    .filter((column) => rows.some((row) => keyAt(sheet, row, column) === ''))
    .filter((column) => sheet.sample(column).some((cell) => index.find(cell) >= 0))
    .slice(0, 1)
    .map((column) =>
      proposeColumns(
        sheet,
        `${sheet.label(column)} names places that are certain`,
        { fixed: [column] },
        without.changes,
      ),
    );
}
