// From a few data files and nothing else to the statements of an economy, by way of questions.
import { groupBy } from '../core/sets.js';
import { readAgents } from './agents.js';
import { CellSource, isWorkbook } from './cells/source.js';
import { hintsAtQuota } from './frozen/quota-column.js';
import { wordsOf } from './frozen/words/headings.js';
import { readGoods } from './goods.js';
import { looseKey } from './names.js';
import { DataProblems } from './problems.js';
import { readQuotas } from './quotas.js';
import { filledTables } from './reading/open.js';
import { readResponseGoods } from './response-goods.js';
import type { DataFile, DataProblem, FileRead, GoodRow, Offer, QuotaRow, Reading } from './rows.js';
import { statementText, withChanges, type ImportSettings, type Role } from './statement.js';

/** What the user has said so far. All of it is optional. */
export interface SurveyAnswers {
  /** The offers that were chosen, in order, each with the `table` of its question. */
  readonly chosen?: readonly (Pick<Offer, 'settings' | 'also'> & { readonly table: string })[];
  /** Settings for the responses that are known beforehand, such as `{ best: ['highest'] }` from a flag. */
  readonly responses?: ImportSettings;
  /** The table that has the responses, where several could. */
  readonly responsesTable?: string;
  /** The places in each good that has no quota of its own. */
  readonly places?: number;
}

export interface SurveyedTable {
  /** Its file, followed by its sheet where a workbook has several. */
  readonly table: string;
  readonly path: string;
  readonly holds: 'responses' | 'goods' | 'quotas' | 'other responses' | 'unknown';
  /** Absent if the table is not used. */
  readonly statement?: string;
  readonly reading?: Reading;
  readonly problems: readonly DataProblem[];
}

export type SurveyQuestion =
  | { readonly topic: 'places'; readonly text: string; readonly isRequired: false }
  | {
      readonly topic: 'direction' | 'words' | 'repeats' | 'other';
      readonly text: string;
      /** Whether the economy has an error until it is answered. */
      readonly isRequired: boolean;
      readonly table: string;
      readonly code: string;
      readonly offers: readonly Offer[];
      /** Words to put in order, best first. Answer with the settings `scale` and, if need be, `unacceptable`. */
      readonly words?: readonly string[];
    };

export interface Survey {
  readonly tables: readonly SurveyedTable[];
  readonly goods: readonly string[];
  /** The lines of an .eps file, which works once no question is required and no table has an error. */
  readonly statements: readonly string[];
  /** An answer may raise or settle others, so ask the first and survey again. */
  readonly questions: readonly SurveyQuestion[];
}

interface Table {
  readonly id: string;
  readonly file: DataFile;
  readonly settings: ImportSettings;
}

/** Says what each file holds, proposes the statements that read them, and lists what they leave open. */
export async function surveyFiles(files: readonly DataFile[], answers: SurveyAnswers = {}): Promise<Survey> {
  const { chosen = [], places } = answers;
  const withChoices = (table: Table, known: ImportSettings = {}): Table => ({
    ...table,
    settings: chosen
      .filter((offer) => offer.table === table.id)
      .reduce((settings, offer) => withChanges(settings, offer.settings), { ...table.settings, ...known }),
  });
  const all = (await Promise.all(files.map(tablesOf))).flat();
  const { found, rivals } = await likeliestResponses(all, answers.responsesTable);
  if (!found) return { tables: [], goods: [], statements: [], questions: [] };
  const responses = withChoices(found, answers.responses);
  const others = all.filter((table) => table !== found && !rivals.includes(table)).map((table) => withChoices(table));

  const list = await likeliestGoods(others, responses);
  const goods = list?.read ?? (await readResponseGoods(responses.file, responses.settings));
  const names = goods.rows?.map(({ name }) => name) ?? [];
  const tables = list ? [surveyed(list.table, 'goods', goods)] : [];
  let quotas: readonly QuotaRow[] = [];
  for (const table of others.filter(({ id }) => id !== list?.table.id)) {
    const read = goods.rows && (await readQuotas(table.file, table.settings, { goods: goods.rows, sets: new Map() }));
    const isQuotas =
      read &&
      (read.rows ??
        read.problems.some(({ code }) => !/^(missing-column|unclear-header|unreadable-file|no-rows)$/.test(code)));
    tables.push(surveyed(table, isQuotas ? 'quotas' : 'unknown', read ?? { problems: [] }));
    quotas = [...quotas, ...(read?.rows ?? [])];
  }
  for (const table of rivals) tables.push(surveyed(table, 'other responses', { problems: [] }));
  const agents = goods.rows
    ? await readAgents(responses.file, responses.settings, names)
    : { problems: list ? [] : goods.problems };
  const similar = list || !goods.rows ? [] : goods.problems.filter(({ code }) => code === 'similar-goods');
  tables.push(surveyed(responses, 'responses', { ...agents, problems: [...agents.problems, ...similar] }));

  const capped = new Set(quotas.flatMap((quota) => (quota.isOwn ? quota.goods : [])));
  const unlimited = goods.rows?.filter(({ quota }, good) => !quota && !capped.has(good)).length ?? 0;
  const questions = tables.filter(({ statement }) => statement).flatMap(questionsAbout);
  if (unlimited > 0 && places === undefined) {
    const which = unlimited === names.length ? 'each good' : `each of the ${unlimited} goods that have no quota`;
    questions.push({ topic: 'places', text: `How many places has ${which}?`, isRequired: false });
  }
  const statements = [
    ...tables.flatMap(({ statement }) => statement ?? []),
    ...chosen.flatMap(({ also }) => also ?? []),
    ...(unlimited > 0 ? [`quota each = ${places ?? 1}`] : []),
  ];
  return {
    tables,
    goods: names,
    statements,
    questions: questions.sort((a, b) => Number(b.isRequired) - Number(a.isRequired)),
  };
}

/** Each sheet of a workbook may hold something else. */
async function tablesOf(file: DataFile): Promise<Table[]> {
  // A file that cannot be opened is one table, whose reader then says what is wrong with it.
  const sheets = isWorkbook(file.bytes)
    ? await new CellSource(file)
        .tables({}, new DataProblems(file.name))
        .then(filledTables)
        .catch(() => [])
    : [];
  if (sheets.length < 2) return [{ id: file.name, file, settings: {} }];
  return sheets.map(({ sheetName = '' }) => ({
    id: `${file.name}, sheet ${sheetName}`,
    file,
    settings: { sheet: [sheetName] },
  }));
}

/**
 * The table whose preferences are plainest to see. A list of goods with its quotas could pass for a small grid.
 * Its rivals have the same headings, as another download of one form has.
 */
async function likeliestResponses(
  tables: readonly Table[],
  chosen: string | undefined,
): Promise<{ found?: Table; rivals: Table[] }> {
  if (tables.length < 2) return { found: tables[0], rivals: [] };
  const merits: number[] = [];
  const headings: (string | undefined)[] = [];
  for (const { file, settings } of tables) {
    const { reading, problems } = await readResponseGoods(file, settings);
    headings.push(reading?.columns.flatMap(({ heading, roles }) => (roles.length > 0 ? heading : [])).join());
    const hasQuotas =
      reading?.layout === 'grid' && reading.columns.some(({ heading }) => hintsAtQuota(wordsOf(heading)));
    merits.push(hasQuotas ? 0 : reading ? 2 : Number(problems.some(({ offers }) => offers.length > 0)));
  }
  const best = merits.indexOf(Math.max(...merits));
  const alike = tables.filter(
    (_, at) => at === best || (headings[at] !== undefined && headings[at] === headings[best]),
  );
  const found = alike.find(({ id }) => id === chosen) ?? tables[best];
  return { found, rivals: alike.filter((table) => table !== found) };
}

/** The table that has the most of the goods that the responses name, in the column that has them. */
async function likeliestGoods(
  tables: readonly Table[],
  responses: Table,
): Promise<{ table: Table; read: FileRead<readonly GoodRow[]> } | undefined> {
  if (tables.length === 0) return undefined;
  const mentioned = await settled((settings) => readResponseGoods(responses.file, settings), responses.settings);
  const keys = new Set(mentioned.map(({ name }) => looseKey(name)));
  const isMentioned = (name: string): boolean => keys.has(looseKey(name));
  let best: { table: Table; count: number } | undefined;
  for (const table of tables) {
    const rows = await settled((settings) => readGoods(table.file, settings), table.settings);
    const cells = rows.flatMap(({ name, attributes }) => [{ column: '', value: name }, ...attributes]);
    for (const [column, values] of groupBy(cells, (cell) => cell.column)) {
      const count = new Set(values.map(({ value }) => value).filter(isMentioned)).size;
      if (count > (best?.count ?? 0))
        best = { table: column ? { ...table, settings: { ...table.settings, name: [column] } } : table, count };
    }
  }
  // Where the responses cannot be read without the goods, the first other table is the best guess.
  const table = best?.table ?? (mentioned.length === 0 ? tables[0] : undefined);
  return table && { table, read: await readGoods(table.file, table.settings) };
}

/** The goods of a table, under the first statement that is offered if it needs one. */
async function settled(
  read: (settings: ImportSettings) => Promise<FileRead<readonly GoodRow[]>>,
  settings: ImportSettings,
): Promise<readonly GoodRow[]> {
  const { rows, problems } = await read(settings);
  const [offer] = problems.flatMap(({ offers }) => offers);
  return rows ?? (offer && (await read(offer.settings)).rows) ?? [];
}

function surveyed(
  { id, file, settings }: Table,
  holds: SurveyedTable['holds'],
  { reading, problems }: FileRead<unknown>,
): SurveyedTable {
  const statement =
    holds === 'unknown' || holds === 'other responses'
      ? undefined
      : statementText(holds === 'responses' ? 'agents' : holds, file.name, settings);
  return { table: id, path: file.name, holds, statement, reading, problems };
}

function questionsAbout({ table, problems }: SurveyedTable): SurveyQuestion[] {
  return problems
    .filter(({ severity, offers, words }) => severity !== 'info' && (offers.length > 0 || words))
    .map(({ severity, code, cause, offers, words }) => {
      const isAbout = (role: Role): boolean => new Set(offers.map(({ settings }) => settings[role]?.join())).size > 1;
      const topic = words
        ? 'words'
        : code === 'ties' || code === 'assumed-direction'
          ? 'direction'
          : isAbout('repeats') || isAbout('identity')
            ? 'repeats'
            : 'other';
      return { topic, text: cause, isRequired: severity === 'error', table, code, offers, ...(words && { words }) };
    });
}
