// The problems of a text as the set-up view tells them: at the step that mends each, and with no word of statements.
import type { Analysis } from '../language/analyse.js';
import type { Statement } from '../language/generated/ast.js';
import { importKind } from '../language/imports.js';
import type { Fix, Problem } from '../language/problem.js';
import { spanOf } from '../language/spans.js';
import { clip } from '../text/phrases.js';
import { rulesIn } from './rules.js';
import { differenceOf, spliced } from './splicing.js';
import { importsIn, readingFor, restated, statedSettings, tableOf } from './tables.js';
import type { Notice, Rule, SetUpStep } from './view-data.js';

/** What the view shows in its own way, or what speaks only to a researcher. */
const UNTOLD = ['spare-supply', 'goods-from-responses', 'answers-left-out', 'empty-list', 'needlessly-unlisted'];

/** Slips in somebody's answer that have a plain meaning, and that nothing in the view could mend. */
const HARMLESS = ['repeated-good', 'skipped-position', 'missing-position'];

const LONGEST_TITLE = 150;

const STEPS_OF_CODES: Readonly<Record<string, SetUpStep>> = {
  'unreadable-file': 'files',
  'no-goods': 'files',
  'no-agents': 'files',
  namesakes: 'people',
  'same-person': 'people',
  'merged-people': 'people',
  'answers-out-of-order': 'people',
  'cannot-place': 'people',
  'blank-group': 'people',
  'renamed-agent': 'people',
  'minimum-not-met': 'options',
  'missing-quota': 'options',
  'only-shared-quotas': 'options',
  'bad-periods': 'options',
  'same-good-twice': 'rules',
  'places-left-out': 'draw',
};

const STEPS_OF_RULES: Partial<Record<Rule['kind'], SetUpStep>> = {
  withdraw: 'people',
  place: 'people',
  goods: 'options',
  close: 'options',
  periods: 'options',
};

/** Advice that is about the text, and what the view says in its place. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^This economy has no goods\..*/s, 'There are no options yet. Say which file has the responses.'],
  [/^This economy has no agents\..*/s, 'There are no people yet. Say which file has the responses.'],
  [/^No quota covers (.*), so there is no limit.*/s, 'It is not yet said how many places there are in $1.'],
  [
    /^No good has a quota of its own.*?group's: (.*) may be given (.*) times.*/s,
    '$1 could take $2 people, since it has no number of places of its own.',
  ],
  [/^Add "quota each = 1"$/, 'Give each of them 1 place'],
  [/^Add "limit each = 1"$/, 'Nobody gets the same option twice'],
  [/^Break all ties with a seed$/, 'Put equally good options in a random order'],
  [/^Put it on the intersections$/, 'Apply it to each combination of the groups'],
  [
    /so there need be no lottery that keeps both\..*/s,
    'so no draw can be sure to keep both. Remove one, or apply it to each combination.',
  ],
  [
    /"(keep|improve) places" does not combine with periods.*/s,
    'Places cannot be kept from an earlier draw while there are periods. Remove the periods, or draw afresh.',
  ],
  [/Only agents? .* any of these goods, with a demand of [^.]*\./, 'Too few asked for that, of those who may get it.'],
  [/^At least so many must be handed out/, 'It does'],
  [/Or cancel some goods: .*/, 'Or cancel some options.'],
  [
    /let more agents accept the goods, for instance with "unlisted last"/,
    'let people get options that they did not list (under Rules)',
  ],
  [/can be handed out towards (it|them)/, 'can be placed there'],
  [/(That is all that the agents can take), with a demand of [\d,]+/, '$1'],
  [/its demand is (\d+)\. Raise that, or remove/, 'asked for only $1. Remove'],
  [/, or declare the good/, ', or add the option under Options'],
  [
    /no goods are declared, and no heading says which columns name them\./,
    'it is not clear which columns hold the choices.',
  ],
  [/, so the statement must say what the cells mean\./, '. Say below what the cells mean.'],
  [/goods to close/, 'goods to cancel'],
  [/a mean choice/, 'an average choice'],
  [/Fill it in, or delete the row\./, 'Fill it in, or leave the row out below.'],
  [/cell blank if the good is unacceptable\./, 'cell blank. Or say below what it means.'],
  [/no good or set named/, 'no good named'],
  [/not open to it\./, 'not open to them.'],
  [/quota on /g, 'quota in '],
  [/\bquota(s?) (for|of the groups)\b/g, 'limit$1 $2'],
  [/(holds|are|read as) rankings/, '$1 choices, best first'],
  [/^Only the upper ends bind/, 'Only the higher number counts'],
  [/^The lower ends must be reached too/, 'The lower number is a minimum'],
  [/the file is not valid UTF-8, .*/, 'letters with accents may have been misread. Check the names.'],
  [/looks like part of the grid/, 'looks like a column of ratings'],
  [/The statement must say/, 'Say below'],
];

/** A sentence with one of these tells what to type. The view has a control for that. */
const SPEAKS_OF_TEXT =
  /\bstatements?\b|\bwrite: |\badd: |\bas in:? |\bin braces\b|[Dd]eclare|"(close|place|keep|improve|avoid|eps) ?|\b\w+: "/;

const WORDS: Readonly<Record<string, string>> = {
  'an agent': 'a person',
  'a good': 'an option',
  'an economy': 'an allocation',
  "agents'": "people's",
  agents: 'people',
  agent: 'person',
  goods: 'options',
  good: 'option',
  economy: 'allocation',
  'the supply': 'the number of places',
  quotas: 'numbers of places',
  quota: 'number of places',
  capacities: 'numbers of places',
  demands: 'numbers of places wanted',
  demand: 'number of places wanted',
  units: 'places',
  unit: 'place',
  unacceptable: '"no"',
  header: 'row of headings',
  closed: 'cancelled',
};
const WORD = new RegExp(`\\b(${Object.keys(WORDS).join('|')})(?!\\w)(?<!(?:equally|as) good)`, 'gi');

export function noticesOf(problems: readonly Problem[], analysis: Analysis): Notice[] {
  const { parsed } = analysis;
  const statements = rulesIn(parsed);
  return [...problems, ...assumedDirections(problems, analysis)]
    .filter(({ code }) => !UNTOLD.includes(code))
    .map(({ severity, code, span, message, fixes = [] }): Notice => {
      if (parsed.problems.length > 0) {
        const line = parsed.text.slice(0, span.start).split('\n').length;
        return { severity, code, step: 'rules', message: `Line ${line} of the text has a mistake. ${message}`, fixes };
      }
      const node = [...statements.keys()].find(
        (each) => spanOf(each).start <= span.start && span.start < spanOf(each).end,
      );
      const [rule, ...others] = (node && statements.get(node)) ?? [];
      const isRemovable = node && rule && others.length === 0 && severity === 'error' && code !== 'missing-quota';
      const removal = isRemovable && differenceOf(parsed.text, spliced(parsed, [{ span: spanOf(node), lines: [] }]));
      // The offers are buttons here.
      const offersAt = fixes.length > 0 ? message.indexOf(` ${fixes[0].title}, write:`) : -1;
      return {
        severity: HARMLESS.includes(code) ? 'info' : severity,
        code,
        step: stepOf(code, message, node, rule),
        ...(node?.$type === 'DataImport' && { table: tableOf(node) }),
        message: inPlainWords(offersAt < 0 ? message : message.slice(0, offersAt)),
        fixes: [
          ...fixes
            .filter(({ title }) => !title.startsWith('Declare'))
            .map((fix) => ({
              ...fix,
              title: clip(inPlainWords(fix.title.replace(/^If (.)/, capitalised)), LONGEST_TITLE),
            })),
          ...(code === 'cannot-place' && rule?.kind === 'place' ? overruling(rule.agent, analysis) : []),
          ...(removal ? [{ ...removal, title: 'Remove this rule' }] : []),
        ],
      };
    });
}

/** Numbers that look like positions may be ratings, and only the user knows. */
function assumedDirections(problems: readonly Problem[], analysis: Analysis): Problem[] {
  if (problems.some(({ code }) => code === 'assumed-direction')) return [];
  return importsIn(analysis.parsed).flatMap((statement) => {
    const stated = statedSettings(statement);
    if (stated.best || !readingFor(statement, analysis)?.complete.best) return [];
    const fixes = ['lowest', 'highest'].map((best) => {
      const { span, lines } = restated(statement, { ...stated, best: [best] });
      return { title: `The ${best} number is the best`, span, text: lines.join() };
    });
    const message = 'The numbers were read with 1 for the best. Is that right?';
    return { severity: 'warning', code: 'assumed-direction', span: spanOf(statement.path), message, fixes };
  });
}

/** Leaves out the rows of an earlier draw that give this agent a place. A saved draw keeps the numbers of its rows. */
function overruling(name: string, { parsed, scope, rules }: Analysis): Fix[] {
  const definition = scope.lookUp('agent', name);
  const agent = definition?.kind === 'agent' ? scope.participant(definition.index) : undefined;
  return importsIn(parsed).flatMap((statement) => {
    const rows = (rules?.places ?? []).flatMap((place) =>
      place.agent === agent && place.span.start === spanOf(statement.path).start ? `row ${place.origin!.row}` : [],
    );
    if (rows.length === 0 || importKind(statement) !== 'places') return [];
    const stated = statedSettings(statement);
    const { span, lines } = restated(statement, { ...stated, skip: [...(stated.skip ?? []), ...rows] });
    return { title: `Give up the place that "${name}" had in the earlier draw`, span, text: lines.join() };
  });
}

function capitalised(_: string, letter: string): string {
  return letter.toUpperCase();
}

function stepOf(code: string, message: string, node: Statement | undefined, rule: Rule | undefined): SetUpStep {
  if (code in STEPS_OF_CODES) return STEPS_OF_CODES[code];
  if (node?.$type === 'DataImport') return message.includes('answered more than once') ? 'people' : 'columns';
  if (!rule) return 'rules';
  return (
    STEPS_OF_RULES[rule.kind] ??
    ((rule.kind === 'quota' || rule.kind === 'minimum') && !rule.whom ? 'options' : 'rules')
  );
}

/** The user's own texts are in quotation marks, and stay as they are. */
export function inPlainWords(message: string): string {
  const reworded = REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
  const [first, ...later] = reworded.split(/(?<=[.?]) (?=[A-Z"])(?=[^"]*(?:"[^"]*"[^"]*)*$)/);
  return [first, ...later.filter((sentence) => !SPEAKS_OF_TEXT.test(sentence))]
    .join(' ')
    .split(/("[^"]*"|\S+\.(?:csv|tsv|txt|xlsx)\b)/)
    .map((part, at) =>
      at % 2
        ? part
        : part.replace(WORD, plainWord).replace(/[{}]/g, '').replaceAll(' > ', ', then ').replaceAll(' ~ ', ' or '),
    )
    .join('');
}

function plainWord(word: string): string {
  const plain = WORDS[word.toLowerCase()];
  return word[0] === word[0].toLowerCase() ? plain : plain.replace(/^(.)/, capitalised);
}
