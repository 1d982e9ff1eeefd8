// From data files to the text of an economy, one question at a time. Nothing is kept between the steps.
import { quotedList } from '../data/problems.js';
import type { DataFile } from '../data/rows.js';
import type { SurveyAnswers, SurveyedTable, SurveyQuestion } from '../data/survey.js';
import { PLACE_EVERYONE } from '../text/aims.js';
import { analyse } from './analyse.js';
import { runDataTaskHere } from './import-cache.js';
import { AIM_FOR_LISTED, shortfallOf, UNLISTED_LAST, type CountPlaced } from './placement.js';
import { parse } from './syntax/parser.js';

/** What has been settled so far. It starts empty. */
export interface InitAnswers extends SurveyAnswers {
  /** The warnings that the user has chosen to live with. */
  readonly accepted?: readonly string[];
  /** The words of a scale that are in order so far, best first. */
  readonly ranked?: readonly string[];
  /** The statements on who must be placed. Absent until that has been asked. */
  readonly placing?: readonly string[];
}

export interface InitQuestion {
  readonly topic: SurveyQuestion['topic'] | 'placing' | 'unused';
  /** Short, for a title. */
  readonly title: string;
  /** Why it is asked. */
  readonly reason: string;
  /** Whether the economy has an error until it is answered. */
  readonly isRequired: boolean;
  /** The topic `places` has none, and is answered by adding a whole number to the answers as `places`. */
  readonly options: readonly InitOption[];
}

export interface InitOption {
  readonly label: string;
  readonly detail?: string;
  /** To send next, if this one is chosen. */
  readonly answers: InitAnswers;
}

export interface InitStep {
  /** The economy under the answers so far. */
  readonly text: string;
  /** Absent when nothing is left to ask. */
  readonly question?: InitQuestion;
}

const DRAW_EVENLY = 'draw evenly';

const TITLES = {
  direction: 'What do the numbers mean?',
  words: 'What do the words mean?',
  repeats: 'Which answer counts?',
  other: 'How should this be read?',
};

/** By the start of the statement that each stands above. The lines are short, since the preview takes half the window. */
const COMMENTS: Record<string, readonly string[]> = {
  'goods from': ['What is handed out.'],
  'quotas from': ['The places in goods, or in groups of them.'],
  'agents from': ['Who wants what. The preview and "eps check"', 'show how this file is read.'],
  'quota each': [
    'The places in each good that has no number',
    'of its own. For an exception, add a line',
    'such as: quota "Its name" = 3',
  ],
  [UNLISTED_LAST]: ['Whoever misses all their choices, or named', 'none, may get any other good.'],
  [PLACE_EVERYONE]: ['Place as many as possible, even if some', 'then get a later choice.'],
  [AIM_FOR_LISTED]: ['Place as many as possible, and as many of', 'them as possible in a good that they listed.'],
  'aim for': ['Place as many as possible, and then draw only', 'among the lists that are best by this aim.'],
  [DRAW_EVENLY]: ['In the draw, everyone gets about as many of', 'their best choices as they could expect.'],
};

export async function nextInitStep(
  files: readonly DataFile[],
  answers: InitAnswers,
  countPlaced: CountPlaced,
  runDataTask = runDataTaskHere,
): Promise<InitStep> {
  const { statements, questions, tables } = await runDataTask('surveyFiles', files, answers);
  const unused = tables.filter(({ statement }) => !statement);
  const stated = [...statements, ...(answers.placing ?? [])];
  let text = economyText(stated, unused);
  if (!answers.responsesTable && unused.some(({ holds }) => holds === 'other responses'))
    return { text, question: responsesQuestion(tables, answers) };
  const open = questions.find((question) => !answers.accepted?.includes(keyOf(question)));
  if (open) return { text, question: readingQuestion(open, answers) };
  const unknown = unused.filter(({ holds }) => holds === 'unknown');
  if (unknown.length > 0 && !answers.accepted?.includes('unused'))
    return { text, question: unusedQuestion(unknown, answers) };

  const read = (path: string): Promise<Uint8Array> =>
    Promise.resolve(files.find(({ name }) => name.normalize('NFC') === path.normalize('NFC'))!.bytes);
  const analysis = await analyse(parse(text), read, runDataTask);
  if (analysis.economy?.agents.demands.some((demand) => demand > 1))
    text = economyText([...stated, DRAW_EVENLY], unused);
  if (answers.placing) return { text };
  const placed = analysis.economy && (await countPlaced(analysis.economy));
  const shortfall = placed && (await shortfallOf(analysis, placed, countPlaced));
  if (!shortfall) return { text };
  const options = shortfall.remedies.toReversed().map(({ statements, effect }) => ({
    label: statements.includes(UNLISTED_LAST)
      ? 'Yes, even in a good that they did not list'
      : 'Yes, within their own lists',
    detail: `This ${effect}.`,
    answers: { ...answers, placing: statements },
  }));
  const no = { label: 'No', detail: 'Some may get nothing.', answers: { ...answers, placing: [] } };
  const title = 'Must everyone be placed?';
  return {
    text,
    question: { topic: 'placing', title, reason: shortfall.cause, isRequired: false, options: [...options, no] },
  };
}

function economyText(statements: readonly string[], unused: readonly SurveyedTable[]): string {
  const paragraphs = statements.map((statement) => {
    const start = Object.keys(COMMENTS).find((words) => statement.startsWith(words));
    return [...(start ? COMMENTS[start] : []).map((line) => `// ${line}`), statement].join('\n');
  });
  const left = unused.map((table) => `// ${whyUnused(table)}`);
  return `${[...paragraphs, ...left].join('\n\n')}\n`;
}

function whyUnused({ table, holds }: SurveyedTable): string {
  const reason =
    holds === 'unknown' ? 'it seems to hold no goods, quotas or responses' : 'the responses are read from another file';
  return `${JSON.stringify(table)} is not used: ${reason}.`;
}

/** The last option is the one that holds if nobody is asked. */
function responsesQuestion(tables: readonly SurveyedTable[], answers: InitAnswers): InitQuestion {
  const alike = tables.filter(({ holds }) => holds.endsWith('responses')).map(({ table }) => table);
  const options = alike.map((table) => ({
    label: table,
    detail: `${quotedList(alike.filter((other) => other !== table))} is not used then, and whoever is only there takes no part.`,
    answers: { ...answers, responsesTable: table },
  }));
  const reason = `${quotedList(alike)} have the same columns, as two downloads of one form do. Only one is read.`;
  return { topic: 'unused', title: 'Which has the responses?', reason, isRequired: false, options };
}

function unusedQuestion(unused: readonly SurveyedTable[], answers: InitAnswers): InitQuestion {
  const accepted = [...(answers.accepted ?? []), 'unused'];
  const options = [{ label: 'Go on all the same', answers: { ...answers, accepted } }];
  return {
    topic: 'unused',
    title: 'Not everything is used',
    reason: unused.map(whyUnused).join(' '),
    isRequired: false,
    options,
  };
}

function keyOf(question: SurveyQuestion): string {
  return question.topic === 'places' ? question.topic : `${question.code} ${question.table}`;
}

function readingQuestion(question: SurveyQuestion, answers: InitAnswers): InitQuestion {
  const { topic, text, isRequired } = question;
  if (question.topic === 'places')
    return {
      topic,
      title: text,
      reason: 'You can change it later, for all goods or for one.',
      isRequired,
      options: [],
    };
  const { table, offers, words } = question;
  const { chosen = [], accepted = [], ranked } = answers;
  const choose = (choice: Omit<(typeof chosen)[number], 'table'>): InitAnswers => ({
    ...answers,
    ranked: undefined,
    chosen: [...chosen, { ...choice, table }],
  });

  if (words && (ranked || offers.length === 0)) {
    const scale = ranked ?? [];
    const rest = words.filter((word) => !ranked?.includes(word));
    const options: InitOption[] = rest.map((word) => ({
      label: word,
      answers:
        rest.length > 1 ? { ...answers, ranked: [...scale, word] } : choose({ settings: { scale: [...scale, word] } }),
    }));
    const refusal = {
      label: 'None of these',
      detail: 'They mean that the good is not acceptable.',
      answers: choose({ settings: { scale, unacceptable: rest } }),
    };
    return scale.length === 0
      ? { topic, title: 'Which word means the best?', reason: text, isRequired, options }
      : { topic, title: 'Which word means the next best?', reason: text, isRequired, options: [...options, refusal] };
  }
  const options: InitOption[] = offers.map(({ when, firstRow, settings, also }) => ({
    label: when[0].toUpperCase() + when.slice(1),
    detail: offers.every((other) => other.firstRow === firstRow) ? undefined : `First row: ${firstRow}`,
    answers: choose({ settings, also }),
  }));
  if (words)
    options.push({ label: 'Another order, or some of the words mean no', answers: { ...answers, ranked: [] } });
  if (!isRequired)
    options.push({
      label: 'Leave it as it is',
      detail: 'The warning stays.',
      answers: { ...answers, accepted: [...accepted, keyOf(question)] },
    });
  return { topic, title: TITLES[question.topic], reason: text, isRequired, options };
}
