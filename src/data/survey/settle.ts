// From what is known of one table to the settings that are written for it.
import { hintsAtQuota } from '../frozen/quota-column.js';
import { wordsOf } from '../frozen/words/headings.js';
import { problemOf } from '../problems.js';
import type { DataProblem, FileRead, Offer } from '../rows.js';
import { withChanges, type ImportSettings } from '../statement.js';

export type Read<Rows> = (settings: ImportSettings) => Promise<FileRead<Rows>>;

/** The offer to take without asking, if any. */
export type OfferPicker = (problem: DataProblem) => Offer | undefined;

export interface SettledRead<Rows> extends FileRead<Rows> {
  /** Those that were given, with the offers that were taken. */
  readonly settings: ImportSettings;
}

const MOST_OFFERS_TAKEN = 3;

/** A question about the header or the layout to which only one answer works. */
export const onlyAnswer: OfferPicker = ({ code, offers }) =>
  offers.length === 1 &&
  (code === 'unclear-header' || code === 'missing-column' || (code === 'missing-name' && !offers[0].settings.name))
    ? offers[0]
    : undefined;

/** Reads a table, takes the offers that need no asking, and gathers every doubt that is left. */
export async function settle<Rows>(
  read: Read<Rows>,
  given: ImportSettings,
  pick: OfferPicker,
): Promise<SettledRead<Rows>> {
  let settings = given;
  let result = await read(settings);
  const assumed: DataProblem[] = [];
  for (let count = 0; count < MOST_OFFERS_TAKEN; count++) {
    const problem = result.problems.find(pick);
    if (!problem) break;
    const offer = pick(problem)!;
    assumed.push(...assumptionOf(problem, offer));
    result = await read((settings = offer.settings));
  }
  const header = settings.header ? undefined : result.reading?.complete.header;
  const faint = header ? (await read({ ...settings, header })).problems : [];
  const further = faint.filter(({ code, severity }) => severity === 'warning' && !hasCode(result.problems, code));
  return { ...result, settings, problems: [...assumed, ...result.problems, ...further] };
}

/** An offer names columns that no heading vouches for, which is worth a look. One about repeats gets its own info. */
function assumptionOf({ code, cause, row, offers }: DataProblem, taken: Offer): DataProblem[] {
  const isVouchedFor = code === 'unclear-header' && hintsAtQuota(wordsOf(taken.settings.quota?.[0] ?? ''));
  if (isVouchedFor || code === 'duplicate-name' || code === 'same-person') return [];
  const place = /^.*?(?:, row \d+|, column [A-Z]+)(?:, column ".*?")?(?=: )/.exec(cause)?.[0] ?? cause;
  const text = `${place}: the headings leave it open, so it was assumed that ${taken.when} (${taken.firstRow}). Check its statement.`;
  const others = offers.filter((offer) => offer !== taken);
  return [problemOf({ severity: 'warning', code: 'assumed-columns', cause: text, row, rowCount: 1 }, others)];
}

/** The complete settings of a table that can be read, and the problems that they silence. */
export async function completed<Rows>(
  read: Read<Rows>,
  { reading, settings, problems }: SettledRead<Rows>,
): Promise<{ settings: ImportSettings; silenced: DataProblem[] }> {
  const written = reading?.complete ?? settings;
  const left = reading && problems.length > 0 ? (await read(written)).problems : problems;
  return { settings: written, silenced: problems.filter(({ code }) => !hasCode(left, code)) };
}

/** The fullest settings under which every doubt that has offers is still raised. */
export async function leftInDoubt<Rows>(
  read: Read<Rows>,
  { reading, settings, problems }: SettledRead<Rows>,
): Promise<ImportSettings> {
  if (!reading) return settings;
  const { complete } = reading;
  const doubts = problems.filter(({ code, offers }) => offers.length > 0 && code !== 'assumed-columns');
  if (doubts.length === 0) return complete;
  const fuller = [
    complete,
    withChanges(complete, { ignore: settings.ignore ?? [] }),
    withChanges(settings, { header: complete.header ?? [] }),
  ];
  for (const each of fuller) {
    const raised = (await read(each)).problems;
    if (doubts.every(({ code }) => hasCode(raised, code))) return each;
  }
  return settings;
}

function hasCode(problems: readonly DataProblem[], code: string): boolean {
  return problems.some((problem) => problem.code === code);
}
