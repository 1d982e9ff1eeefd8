// The requests of someone who allocates from a spreadsheet.
import { TextDocument } from 'langium';
import { Refusal } from '../core/refusal.js';
import { totalOf } from '../core/result.js';
import { nextInitStep } from '../language/first-economy.js';
import { shortfallOf, shortfallProblem, unlistedProblems, type CountPlaced } from '../language/placement.js';
import { visible } from '../report/escape.js';
import type { Requests } from './protocol.js';
import type { SolvedVersion } from './solved-version.js';
import type { WorkerPool } from './worker-pool.js';
import type { WorkspaceFiles } from './workspace-files.js';

export async function answerInit(
  { uri, paths, answers }: Requests['eps/init'][0],
  files: WorkspaceFiles,
  workers: WorkerPool,
): Promise<Requests['eps/init'][1]> {
  const read = [];
  for (const name of paths) {
    try {
      read.push({ name, bytes: await files.read(files.locate(uri, name)) });
    } catch (error) {
      return { refused: visible(`${name} cannot be read. ${(error as Error).message}`) };
    }
  }
  return nextInitStep(read, answers, countingIn(workers), workers.runDataTask).catch(({ message }: Error) => ({
    refused: visible(message),
  }));
}

/** How the data files of a result were read, and what is worth a second look. */
export async function checksOf(
  { analysis, result, avoidablyUnlisted }: SolvedVersion,
  workers: WorkerPool,
): Promise<Requests['eps/checks'][1]> {
  const { text } = analysis.parsed;
  const placed = totalOf(result, [...result.economy.goodNames.keys()]);
  const shortfall = await shortfallOf(analysis, placed, countingIn(workers));
  const solvedText = TextDocument.create('', 'eps', 0, text);
  return {
    readings: analysis.imports.flatMap(({ statement, reading }) =>
      reading ? [{ ...reading, path: statement.path.text }] : [],
    ),
    problems: [
      ...(shortfall ? [shortfallProblem(shortfall, text)] : []),
      ...unlistedProblems(avoidablyUnlisted, analysis),
      ...analysis.problems,
    ].map(({ severity, message, fixes = [] }) => ({
      isWarning: severity !== 'info',
      message,
      fixes: fixes.map(({ title, span, text: newText }) => ({
        title,
        edit: { range: { start: solvedText.positionAt(span.start), end: solvedText.positionAt(span.end) }, newText },
      })),
    })),
  };
}

function countingIn(workers: WorkerPool): CountPlaced {
  return async (economy) => {
    const placed = await workers.run('placed', { economy });
    return placed instanceof Refusal ? undefined : placed;
  };
}
