import { nearestName } from '../../data/nearest.js';
import type { Problem } from '../problem.js';
import { clip } from '../wording.js';
import { isName, type Token } from './scan.js';
import { commonMistake } from './common-mistakes.js';
import { Context } from './statements.js';
import { EXAMPLES, type Explanation, type ParseFailure } from './parse-failure.js';
import { PREFER_WORDS, STATEMENT_WORDS } from './words.js';

/** Says in the user's terms why the parser stopped, and what to write. */
export function explain(failure: ParseFailure): Problem {
  const context = new Context();
  for (const token of failure.before) context.add(token);
  const explanation =
    commonMistake(failure, context) ??
    (failure.expected.length > 0 ? missing(failure, context) : leftOver(failure, context));
  const { start, end } = explanation.span ?? failure.after[0];
  return { severity: 'error', code: 'syntax', ...explanation, span: { start, end } };
}

function missing({ before, after, expected }: ParseFailure, context: Context): Explanation {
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

function leftOver({ before, after: [found] }: ParseFailure, { keyword }: Context): Explanation {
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

function shown({ kind, text }: Token): string {
  return kind === 'STRING' ? clip(text) : `"${clip(text)}"`;
}
