import type { Problem } from '../problem.js';
import { clip } from '../wording.js';
import { isName } from './scan.js';
import type { Context } from './statements.js';
import { EXAMPLES, type Explanation, type ParseFailure } from './parse-failure.js';
import { STRICT_PREFERENCES } from './token-problems.js';
import { AGENT_WORDS, DEMAND_WORDS, KEYWORDS, PREFER_WORDS, quote } from './words.js';

/** The mistakes that people make most, for which there is better advice than what was expected. */
export function commonMistake({ before, after, expected }: ParseFailure, context: Context): Explanation | undefined {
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
  if (
    expected.includes('prefers') &&
    last.kind === 'ID' &&
    found.kind === 'ID' &&
    after[1] &&
    (PREFER_WORDS.has(after[1].kind) || DEMAND_WORDS.has(after[1].kind))
  ) {
    return quoted(
      { start: last.start, end: found.end },
      `${last.text} ${found.text}`,
      'syntax',
      'A name with a space needs quotes, and several agents need commas.',
    );
  }
  if (
    found.start === last.end &&
    [last.kind, after[1]?.kind].includes(found.kind) &&
    (found.kind === '&' || found.kind === '|')
  ) {
    return { message: 'Conditions are joined with the words "and" and "or".' };
  }
  if (
    found.kind === ',' &&
    isName(last) &&
    ((context.keyword === 'set' && expected.length === 0) || expected[0] === (context.isInRankTable ? ':' : '='))
  ) {
    return { message: 'Put the goods of a set in braces, as in {a, b}.' };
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

function quoted({ start, end }: Problem['span'], text: string, code: string, reason: string): Explanation {
  const [span, name] = [{ start, end }, quote(text)];
  return {
    code,
    span,
    message: `${reason} Write ${clip(name)}.`,
    fixes: [{ title: `Write ${clip(name)}`, span, text: name }],
  };
}
