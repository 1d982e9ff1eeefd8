import { MAX_SIZES } from '../core/max-sizes.js';
import { CellSource } from './cells/source.js';
import {
  DataError,
  DataProblems,
  problemOf,
  tooLarge,
  type Finding,
  type ProblemCode,
  type Proposal,
} from './problems.js';
import type { DataFile, DataProblem, FileRead, Offer, Reading } from './rows.js';
import { statementText, withChanges, type FileKind, type ImportSettings } from './statement.js';

/** What a reader works from. */
export interface ReadRequest {
  readonly kind: FileKind;
  /** What its statement has before `from`. */
  readonly start: string;
  readonly source: CellSource;
  readonly settings: ImportSettings;
  readonly problems: DataProblems;
}

/** For a look at a table whose problems nobody is told of. */
export function requestFor(kind: FileKind, source: CellSource, settings: ImportSettings): ReadRequest {
  return { kind, start: kind, source, settings, problems: new DataProblems(source.file.name) };
}

export interface RowsRead<Rows> {
  readonly rows: Rows;
  readonly reading: Reading;
}

export type Reader<Rows> = (request: ReadRequest) => Promise<RowsRead<Rows>>;

interface Attempt<Rows> {
  readonly result?: RowsRead<Rows>;
  readonly findings: readonly Finding[];
}

/** Warnings about a file that was not understood would only hide the cause, unless they may be the cause. */
const POSSIBLE_CAUSES: readonly ProblemCode[] = ['odd-encoding', 'hidden-rows', 'total-row', 'doubtful-row'];
/** How many questions one offer may answer at once. */
const MOST_QUESTIONS = 3;
const MOST_OFFERS = 10;

/** Runs a reader so that whatever goes wrong comes back as a problem, with statements that are known to settle it. */
export async function runReader<Rows>(
  kind: FileKind,
  file: DataFile,
  settings: ImportSettings,
  reader: Reader<Rows>,
  start: string = kind,
): Promise<FileRead<Rows>> {
  const source = new CellSource(file);
  const { result, findings } = await attempt(reader, { kind, start, source, settings });
  const isRead = findings.every(({ severity }) => severity !== 'error');
  const problems: DataProblem[] = [];
  for (const finding of findings) {
    if (!isRead && finding.severity !== 'error' && !POSSIBLE_CAUSES.includes(finding.code)) continue;
    const offers = await tryProposals(
      reader,
      { kind, start, source: source.sample(), settings },
      finding.proposals ?? [],
    );
    problems.push(problemOf(finding, offers.slice(0, MOST_OFFERS)));
  }
  return isRead ? { ...result, problems } : { problems };
}

async function attempt<Rows>(reader: Reader<Rows>, request: Omit<ReadRequest, 'problems'>): Promise<Attempt<Rows>> {
  const { name, bytes } = request.source.file;
  const problems = new DataProblems(name);
  let result: RowsRead<Rows> | undefined;
  try {
    if (bytes.length > MAX_SIZES.dataBytes) throw tooLarge(`${MAX_SIZES.dataBytes / 2 ** 20} MB`);
    result = await reader({ ...request, problems });
  } catch (error) {
    const { code, message, place, proposals, words } = error instanceof DataError ? error : unforeseen(error);
    problems.add(code, place, () => ({ cause: message, proposals, words }));
  }
  return { result, findings: problems.list() };
}

function unforeseen(error: unknown): DataError {
  const cause = error instanceof Error ? error.message.slice(0, 100) : 'no cause given';
  return new DataError('unreadable-file', `reading failed unexpectedly (${cause}). Save the data again as CSV.`);
}

/**
 * Reads the file under each proposal. One that raises a further question about the meaning of the cells is replaced by
 * the answers to that. One that fails is dropped, unless it fails only on a few cells, which the file must mend anyway.
 */
async function tryProposals<Rows>(
  reader: Reader<Rows>,
  request: Omit<ReadRequest, 'problems'>,
  proposals: readonly Proposal[],
  depth = 1,
): Promise<Offer[]> {
  const offers: Offer[] = [];
  const flawed: Offer[] = [];
  for (const { when, changes, also } of proposals) {
    const settings = withChanges(request.settings, changes);
    const { result, findings } = await attempt(reader, { ...request, settings });
    const question = findings.find(({ code, severity }) =>
      result ? code === 'assumed-direction' : severity === 'error',
    );
    const statement = statementText(request.start, request.source.file.name, settings);
    const offer = { when, settings, statement, ...(also && { also }), firstRow: result?.reading.firstRows[0] ?? '' };
    if (question?.proposals?.length && depth < MOST_QUESTIONS) {
      const answers = await tryProposals(reader, { ...request, settings }, question.proposals, depth + 1);
      offers.push(...answers.map((answer) => ({ ...answer, when: `${when}, and ${answer.when}` })));
    } else if (question?.words) offers.push(offer);
    else if (result) {
      const faults = findings.filter(({ severity, proposals }) => severity === 'error' && !proposals?.length);
      if (faults.length === 0) offers.push(offer);
      else if (faults.every(({ rowCount }) => rowCount <= Math.ceil((result.reading.count - 1) / 4)))
        flawed.push(offer);
    }
  }
  // Reading the header as a row also fails on only a few cells. So flawed offers count only if there are no others.
  return offers.length > 0 ? offers : flawed;
}
