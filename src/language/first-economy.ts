// From data files to the text of an economy.
import type { DataFile } from '../data/rows.js';
import { literal, statementLines } from '../data/statement.js';
import type { Survey, UnusedTable } from '../data/survey.js';
import { PLACE_EVERYONE } from '../text/aims.js';
import { runDataTaskHere } from './import-cache.js';
import { AIM_FOR_LISTED, UNLISTED_LAST } from './placement.js';

const DRAW_EVENLY = 'draw evenly';

/** By the start of the statement that each stands above. The lines are short, since the preview takes half the window. */
const COMMENTS: Record<string, readonly string[]> = {
  'goods from': ['The options that people choose from.'],
  'quotas from': ['The places in options, or in groups of them.'],
  'agents from': ['The people and their choices. Each line says', 'how a part of the file is read.'],
  'quota each': [
    'The places in each option that has no number',
    'of its own. For an exception, add a line',
    'such as: quota "Its name" = 3',
  ],
  [UNLISTED_LAST]: ['Whoever misses all their choices, or named', 'none, may get any other option.'],
  [PLACE_EVERYONE]: ['Place as many as possible, even if some', 'then get a later choice.'],
  [AIM_FOR_LISTED]: ['Place as many as possible, and as many of', 'them as possible in an option that they listed.'],
  'aim for': ['Place as many as possible, and then draw only', 'among the lists that are best by this aim.'],
  [DRAW_EVENLY]: ['In the draw, everyone gets about as many of', 'their best choices as they could expect.'],
};

/** A first economy for someone to look over. It is never refused, and what is doubtful is left for its analysis to raise. */
export async function draftEconomy(files: readonly DataFile[], runDataTask = runDataTaskHere): Promise<string> {
  return economyText(await runDataTask('surveyFiles', files, { isDraft: true }));
}

/** `places` is for each good that has no quota, and `placing` has the statements on who must be placed. */
export function economyText(survey: Survey, places = 1, placing: readonly string[] = []): string {
  const statements = [
    ...survey.used.map(({ kind, path, settings }) => statementLines(kind, path, settings)),
    ...(survey.lacksPlaces ? [`quota each = ${places}`] : []),
    ...placing,
    ...(survey.hasDemandsAboveOne ? [DRAW_EVENLY] : []),
  ];
  const paragraphs = statements.map((statement) => {
    const start = Object.keys(COMMENTS).find((words) => statement.startsWith(words));
    return [...(start ? COMMENTS[start] : []).map((line) => `// ${line}`), statement].join('\n');
  });
  return `${[...paragraphs, ...survey.unused.map((table) => `// ${whyUnused(table)}`)].join('\n\n')}\n`;
}

/** The comment line for a table that is not used. A reason may follow it. */
export function unusedNote(path: string, sheet?: string): string {
  return `// ${unusedSentence(path, sheet)}`;
}

export function whyUnused({ path, sheet, isLikeResponses }: UnusedTable): string {
  const reason = isLikeResponses
    ? 'It has the columns of the file of choices, so whoever is only in it takes no part.'
    : 'No choices, options or places were found in it.';
  return `${unusedSentence(path, sheet)} ${reason}`;
}

function unusedSentence(path: string, sheet: string | undefined): string {
  return `${literal(path)}${sheet === undefined ? '' : `, sheet ${literal(sheet)},`} is not used.`;
}
