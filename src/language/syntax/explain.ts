import { nearestName } from '../../data/nearest.js';
import type { Problem } from '../problem.js';
import { clip } from '../wording.js';
import { isName, type Token } from './scan.js';
import { Context } from './statements.js';
import { STRICT_PREFERENCES } from './token-problems.js';
import { AGENT_WORDS, DEMAND_WORDS, KEYWORDS, PREFER_WORDS, quote, STATEMENT_WORDS } from './words.js';

/** Where the parser stopped. */
export interface Stop {
  /** The tokens of the statement before that place. */
  readonly before: readonly Token[];
  /** The token there and those after it, which may belong to the next statement. */
  readonly after: readonly Token[];
  /** The kinds of token that could have come. Empty when the statement was complete. */
  readonly expected: readonly string[];
}

type Explanation = Pick<Problem, 'message' | 'fixes'> & Partial<Pick<Problem, 'code' | 'span'>>;

const EXAMPLES: Record<string, string> = {
  economy: 'economy "Course seats"',
  goods: 'goods a, b, c',
  set: 'set Science = {a, b}',
  let: 'let seats = 30',
  weight: 'weight size = {a: 3, b: 1/2}',
  agent: 'agent 1 demands 2 prefers a > b > c',
  quota: 'quota {a, b} = 3',
  rank: 'rank(X) = min(2|X|, 3)',
  table: 'rank { {a}: 2, {b}: 2, {a, b}: 3 }',
  allocation: 'allocation proposal { 1: {a: 1/2, b: 1/2} }',
  from: 'agents from "responses.csv" { name: "Student" }',
};

/** Says in the user's terms why the parser stopped, and what to write. */
export function explain(stop: Stop): Problem {
  const context = new Context();
  for (const token of stop.before) context.add(token);
  const explanation =
    commonSlip(stop, context) ?? (stop.expected.length > 0 ? missing(stop, context) : leftOver(stop, context));
  const { start, end } = explanation.span ?? stop.after[0];
  return { severity: 'error', code: 'syntax', ...explanation, span: { start, end } };
}

function commonSlip({ before, after, expected }: Stop, context: Context): Explanation | undefined {
  const [found, last] = [after[0], before.at(-1)];
  if (!found || !last || found.line > last.line) return undefined;
  const isInList = AGENT_WORDS.has(context.keyword) && before.some(({ kind }) => PREFER_WORDS.has(kind));
  const inNames = context.keyword === 'goods' || AGENT_WORDS.has(context.keyword) || context.innermost === '{';

  if (isInList && ['=', '==', '>=', '{'].includes(found.kind)) return { code: 'ties', message: STRICT_PREFERENCES };
  if (isInList && last.kind === '{') return { code: 'ties', span: last, message: STRICT_PREFERENCES };
  if (
    KEYWORDS.has(found.kind) &&
    expected.includes('ID') &&
    !PREFER_WORDS.has(found.kind) &&
    !DEMAND_WORDS.has(found.kind)
  ) {
    return quoted(
      found,
      found.text,
      'keyword-as-name',
      `"${found.text}" is a keyword, and cannot be a name here without quotes.`,
    );
  }
  if (
    inNames &&
    found.kind === '-' &&
    found.start === last.end &&
    isName(last) &&
    isName(after[1]) &&
    after[1].start === found.end
  ) {
    const text = `${last.text}${found.text}${after[1].text}`;
    return quoted({ start: last.start, end: after[1].end }, text, 'syntax', 'A name with a hyphen needs quotes.');
  }
  if (isInList && isName(last)) {
    if (found.kind === '<' || found.kind === '<=')
      return { message: 'List the goods from best to worst, with > between them.' };
    if (DEMAND_WORDS.has(found.kind)) return { message: `The demand comes before the list, as in: ${EXAMPLES.agent}` };
    if (found.kind === ',' || isName(found))
      return { message: 'Write > between the goods of a list, best first. A name with spaces needs quotes.' };
  }
  if (found.kind === ',' && last.kind === 'NUMBER' && after[1]?.kind === 'NUMBER' && after[1].start === found.end) {
    return { message: 'Write numbers without commas: 1500 for thousands, and 1.5 or 3/2 for fractions.' };
  }
  const callee = before.at(-2);
  if (last.kind === '(' && callee?.kind === 'ID' && expected.includes('all')) {
    return {
      span: callee,
      message: `${clip(callee.text)} is not a function. The functions are min, max, floor and ceil, and a weight takes a set, as in size(X).`,
    };
  }
  return undefined;
}

function missing({ before, after, expected }: Stop, context: Context): Explanation {
  const [found, last] = [after[0], before[before.length - 1]];
  const endsEarly = !found || STATEMENT_WORDS.has(found.kind);
  const opener = context.open.at(-1);
  const closer = opener && { '(': ')', '{': '}', '|': '|' }[opener.kind];
  if (closer && expected[0] === closer && expected.length === 1) {
    if (endsEarly)
      return { span: opener, message: `This ${opener.text} is never closed. Add ${closer} where it should end.` };
    return {
      message: `${shown(found)} does not fit here. Is a comma, a sign such as +, or the closing ${closer} missing before it?`,
    };
  }
  const wanted = describe(expected, context);
  const example = `It should look like: ${exampleFor(before)}`;
  if (endsEarly)
    return { span: last, message: `This statement stops short: ${wanted} must follow ${shown(last)}. ${example}` };
  return { message: `After ${shown(last)} comes ${wanted}, not ${shown(found)}. ${example}` };
}

function leftOver({ before, after: [found] }: Stop, { keyword }: Context): Explanation {
  const last = before.at(-1);
  if (!last || (found.line > last.line && found.kind === 'ID')) {
    const meant = nearestName(found.text.toLowerCase(), STATEMENT_WORDS);
    if (meant)
      return {
        message: `No statement starts with ${shown(found)}. Did you mean "${meant}"?`,
        fixes: [{ title: `Change to ${meant}`, span: found, text: meant }],
      };
    const advice = last ? ' If it continues the line above, a comma, > or another sign is missing.' : '';
    return {
      message: `No statement starts with ${shown(found)}. Start with goods, agent, quota, rank, set, let, weight, allocation or economy.${advice}`,
    };
  }
  if (found.kind === ')' || found.kind === '}')
    return { message: `This ${found.text} closes nothing. Remove it, or add the opening one.` };
  if (keyword === 'goods' && isName(found))
    return { message: 'Write a comma between goods. A name with spaces needs quotes, as in "art history".' };
  if (
    ['let', 'rank', 'quota'].includes(keyword) &&
    (isName(found) || ['(', 'min', 'max', 'floor', 'ceil'].includes(found.kind))
  ) {
    return { message: `A sign such as + or * is missing before ${shown(found)}.` };
  }
  return {
    message: `${shown(found)} does not fit here, since the statement is complete without it. It should look like: ${exampleFor(before)}`,
  };
}

function describe(expected: readonly string[], context: Context): string {
  if (expected.includes('floor')) return 'a number or a formula';
  if (expected.includes('all'))
    return context.last.startsWith('quota') ? 'a good, a set, "each" or "all"' : 'a set such as {a, b}';
  if (expected.includes('ID'))
    return context.last === '>' || context.last === 'only' || PREFER_WORDS.has(context.last)
      ? 'the name of a good'
      : 'a name';
  if (expected.includes('STRING'))
    return context.last === 'from' ? 'the name of a file in quotes' : 'some text in quotes';
  return expected
    .filter((kind) => kind !== 'prefer')
    .map((kind) => `"${kind}"`)
    .join(' or ');
}

function exampleFor([first, second]: readonly Token[]): string {
  if (second?.kind === 'from') return EXAMPLES.from.replace('agents', first.text);
  if (first.kind === 'rank' && second?.kind === '{') return EXAMPLES.table;
  return EXAMPLES[first.kind] ?? EXAMPLES[first.kind.slice(0, -1)];
}

function quoted({ start, end }: Problem['span'], text: string, code: string, reason: string): Explanation {
  const [span, name] = [{ start, end }, quote(text)];
  return {
    code,
    span,
    message: `${reason} Write ${clip(name)}.`,
    fixes: [{ title: `Write ${clip(name)}`, span, text: name }],
  };
}

function shown({ kind, text }: Token): string {
  return kind === 'STRING' ? clip(text) : `"${clip(text)}"`;
}
