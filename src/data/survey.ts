// From a few data files and nothing else to the statements that read them.
import { readAgents } from './agents.js';
import { doubtAdmissions } from './doubts/admissions.js';
import { hintsAtQuota } from './frozen/quota-column.js';
import { wordsOf } from './frozen/words/headings.js';
import { readGoods } from './goods.js';
import { isAboutGoodsNamed } from './problems.js';
import { readQuotas } from './quotas.js';
import { readResponseGoods } from './response-goods.js';
import type { AgentRows, DataFile, DataProblem, GoodRow, QuotaRow } from './rows.js';
import { withChanges, type FileKind, type ImportSettings } from './statement.js';
import {
  completed,
  leftInDoubt,
  onlyAnswer,
  settle,
  type OfferPicker,
  type Read,
  type SettledRead,
} from './survey/settle.js';
import { likeliestGoods, likeliestResponses, tablesOf, type GivenTable } from './survey/tables.js';

export interface SurveyOptions {
  /** Settings for the responses that are known beforehand, such as `{ best: ['highest'] }` from a flag. */
  readonly responses?: ImportSettings;
  /** Whether the user has said how many places the goods have. */
  readonly knowsPlaces?: boolean;
  /** Whether someone will look the result over. Doubts are then left for the readers to raise, and the last answer of a person counts. */
  readonly isDraft?: boolean;
}

export interface UsedTable {
  readonly kind: FileKind;
  readonly path: string;
  /** What its statement is to say. */
  readonly settings: ImportSettings;
  readonly problems: readonly DataProblem[];
  /** Those of its problems that nothing raises under these settings. A draft has none. */
  readonly silenced: readonly DataProblem[];
}

export interface UnusedTable {
  readonly path: string;
  /** Present where a workbook has several. */
  readonly sheet?: string;
  /** Whether it has the columns of the responses, as another download has. */
  readonly isLikeResponses: boolean;
}

export interface Survey {
  /** Goods, quotas and agents, in that order. */
  readonly used: readonly UsedTable[];
  readonly unused: readonly UnusedTable[];
  /** Whether some good has no quota of its own. */
  readonly lacksPlaces: boolean;
  readonly hasDemandsAboveOne: boolean;
}

/** What a file of something else gives, if it is read as quotas. */
const NO_QUOTAS = /^(missing-column|unclear-header|unreadable-file|no-rows)$/;

/** Says what each file holds and how to read it, with all that is doubtful about that. */
export async function surveyFiles(files: readonly DataFile[], options: SurveyOptions = {}): Promise<Survey> {
  const all = (await Promise.all(files.map(tablesOf))).flat();
  const { found, rivals } = await likeliestResponses(all);
  if (!found) return { used: [], unused: [], lacksPlaces: false, hasDemandsAboveOne: false };
  const responses = { file: found.file, settings: { ...found.settings, ...options.responses } };
  const others = all.filter((table) => table !== found && !rivals.includes(table));
  const list = await likeliestGoods(others, responses);
  const rest = others.filter((table) => table !== list?.table);

  const needsPlaces = rest.length === 0 && !options.knowsPlaces;
  const pickForGoods: OfferPicker = (problem) =>
    options.isDraft
      ? onlyAnswerButPlaces(problem)
      : (onlyAnswer(problem) ?? (needsPlaces ? placesOffered(problem) : undefined));
  const listed =
    list && (await settle((settings) => readGoods(list.table.file, settings), list.settings, pickForGoods));
  const readResponses = responsesReader(responses.file, listed);
  const asked = await settle(readResponses, responses.settings, onlyAnswer);
  const agents = options.isDraft ? await withLastAnswers(readResponses, asked) : asked;
  const goods = listed ? listed.rows : (await readResponseGoods(responses.file, agents.settings)).rows;

  const usedTable = async <Rows>(
    kind: FileKind,
    { file }: GivenTable,
    read: Read<Rows>,
    settled: SettledRead<Rows>,
  ): Promise<UsedTable> => ({
    kind,
    path: file.name,
    problems: settled.problems,
    ...(options.isDraft
      ? { settings: await leftInDoubt(read, settled), silenced: [] }
      : await completed(read, settled)),
  });
  const unused = rivals.map((table) => unusedTable(table, true));
  const ofQuotas: UsedTable[] = [];
  const quotas: QuotaRow[] = [];
  for (const table of rest) {
    const read: Read<readonly QuotaRow[]> = (settings) =>
      readQuotas(table.file, settings, { goods: goods!, sets: new Map() });
    const settled = goods && (await settle(read, table.settings, onlyAnswer));
    if (settled && (settled.rows || settled.problems.some(({ code }) => !NO_QUOTAS.test(code))))
      ofQuotas.push(await usedTable('quotas', table, read, settled));
    else unused.push(unusedTable(table, false));
    for (const row of settled?.rows ?? []) quotas.push(row);
  }

  const ofGoods: UsedTable[] = [];
  if (list && listed) {
    const { file } = list.table;
    const admissions = (rows: readonly GoodRow[] | undefined, settings: ImportSettings): DataProblem[] =>
      rows && agents.reading ? doubtAdmissions(file.name, settings, rows, agents.reading) : [];
    const read: Read<readonly GoodRow[]> = async (settings) => {
      const result = await readGoods(file, settings);
      return { ...result, problems: [...result.problems, ...admissions(result.rows, settings)] };
    };
    const problems = [...listed.problems, ...admissions(listed.rows, listed.settings)];
    const table = await usedTable('goods', list.table, read, { ...listed, problems });
    // To ignore a column would decide what an ambiguous name among the quotas means.
    const isAmbiguous = ofQuotas.some((each) => each.problems.some(({ code }) => code === 'ambiguous-name'));
    ofGoods.push(isAmbiguous ? { ...table, settings: withChanges(table.settings, { ignore: [] }) } : table);
  }
  const capped = new Set(quotas.flatMap((quota) => (quota.isOwn ? quota.goods : [])));
  return {
    used: [...ofGoods, ...ofQuotas, await usedTable('agents', responses, readResponses, agents)],
    unused,
    lacksPlaces: goods?.some(({ quota }, good) => !quota && !capped.has(good)) ?? false,
    hasDemandsAboveOne: agents.rows?.agents.demands.some((demand) => demand > 1) ?? false,
  };
}

/** Reads the responses as an economy does: by the list of goods, or else by the goods that they name. */
function responsesReader(file: DataFile, list: SettledRead<readonly GoodRow[]> | undefined): Read<AgentRows> {
  return async (settings) => {
    const goods = list ?? (await readResponseGoods(file, settings));
    if (!goods.rows) return { problems: list ? [] : goods.problems };
    const names = goods.rows.map(({ name }) => name);
    const agents = await readAgents(file, settings, names);
    return { ...agents, problems: [...(list ? [] : goods.problems.filter(isAboutGoodsNamed)), ...agents.problems] };
  };
}

/** A column whose heading hints at places is a better guess than one place in each good. */
const placesOffered: OfferPicker = ({ code, offers }) => {
  const [giving, ...others] = offers.filter(({ settings, also }) => settings.quota && !also);
  const isOpen =
    (code === 'unclear-columns' || code === 'unused-column') && offers.some(({ settings }) => !settings.quota);
  return isOpen && others.length === 0 ? giving : undefined;
};

/** In a draft, numbers under a heading that does not speak of places are left for the reader to ask about. */
const onlyAnswerButPlaces: OfferPicker = (problem) => {
  const offer = onlyAnswer(problem);
  const [heading] = (offer?.when === 'it is the header' && offer.settings.quota) || [];
  if (heading === undefined || hintsAtQuota(wordsOf(heading))) return offer;
  return { ...offer!, settings: withChanges(offer!.settings, { quota: [], header: [String(problem.row)] }) };
};

/** Not if that leaves out most rows. The names are then no names, as where a form writes "anonymous" for all. */
async function withLastAnswers(read: Read<AgentRows>, asked: SettledRead<AgentRows>): Promise<SettledRead<AgentRows>> {
  if (!asked.problems.some(lastAnswer)) return asked;
  const last = await settle(read, asked.settings, (problem) => lastAnswer(problem) ?? onlyAnswer(problem));
  const all = await read({ ...last.settings, repeats: ['all'] });
  return 2 * (last.reading?.count ?? 0) < (all.reading?.count ?? 0) ? asked : last;
}

const lastAnswer: OfferPicker = ({ code, offers }) =>
  code === 'duplicate-name' || code === 'same-person'
    ? offers.find(({ settings }) => settings.repeats?.[0] === 'last')
    : undefined;

function unusedTable({ file, settings }: GivenTable, isLikeResponses: boolean): UnusedTable {
  return { path: file.name, ...(settings.sheet && { sheet: settings.sheet[0] }), isLikeResponses };
}
