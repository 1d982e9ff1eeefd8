import { nearestName } from '../../data/problems.js';
import { clip, eitherOf } from '../../text/phrases.js';
import { functionAdvice } from '../function-advice.js';
import { PreferenceList } from '../generated/ast.js';
import { pointAt } from '../spans.js';
import { Cursor } from './cursor.js';
import { exampleOf, FUNCTION_WORDS, KEYWORDS, mainForm, STATEMENT_WORDS } from './grammar.js';
import { nameMistake } from './name-mistakes.js';
import { exampleFor, shown, startsClause, type Explanation, type Mistake, type ParseFailure } from './parse-failure.js';
import { isName, type Token } from './scan.js';
import { HOW_TO_TIE } from './token-problems.js';

/** The mistakes that people make most, for which there is better advice than what was expected. */
export function commonMistake(failure: ParseFailure): Explanation | undefined {
  const last = failure.context.tokens.at(-1);
  const found = failure.rest.at(0);
  const next = failure.rest.at(1);
  if (!found || !last || found.line > last.line) return undefined;
  const mistake = { ...failure, last, found, next };
  return (
    unknownFunction(mistake) ??
    nameMistake(mistake) ??
    misplacedColon(mistake) ??
    inList(mistake) ??
    comparisonForBound(mistake) ??
    setWithoutBraces(mistake) ??
    inFormula(mistake)
  );
}

/** The grammar takes any name before a bracket for a weight, and so wants a set where the user wrote a formula. */
function unknownFunction({ context: { tokens, open, cursor }, found }: Mistake): Explanation | undefined {
  const brackets = open.filter(({ token }) => token.kind === '(');
  const callee = brackets
    .map(({ token }) => tokens[tokens.lastIndexOf(token) - 1])
    .find((token) => isName(token) && token.kind !== 'FUNCTION_NAME');
  if (!callee || !cursor.places.has('Operand')) return undefined;
  const isOfFormula = ['|', '*', '/', '^', 'if', ...FUNCTION_WORDS].includes(found.kind);
  const message =
    functionAdvice(callee.text) ??
    (isOfFormula
      ? `${clip(callee.text)} is not a function. The functions are ${[...FUNCTION_WORDS].join(', ')}, and a weight takes a set, as in size(X). Declare a function of your own with: let ${clip(callee.text)}(k) = …`
      : undefined);
  return message === undefined ? undefined : { span: callee, message };
}

/** A colon or = as other notations have it: `goods: a, b`, `quota a: 2` or `agent 1: a > b`. */
function misplacedColon({ context, required, last, found, next }: Mistake): Explanation | undefined {
  if ((found.kind !== ':' && found.kind !== '=') || !next) return undefined;
  const { cursor } = context;
  const example = `It should look like: ${exampleFor(context)}`;
  const span = { start: last.end, end: next.line === found.line ? next.start : found.end };
  const meant = required.find((kind) => ['=', ':', 'prefers'].includes(kind) && cursor.after(kind)?.after(next.kind));
  if (meant) {
    return {
      message: `Write "${meant}" here instead of ${shown(found)}. ${example}`,
      fixes: [{ title: `Change to ${meant}`, span, text: meant === ':' ? ': ' : ` ${meant} ` }],
    };
  }
  // `quota = 2` lacks its goods, so dropping the sign would not mend it.
  if (!KEYWORDS.has(last.kind) || !cursor.after(next.kind) || (required.includes('each') && next.kind === 'NUMBER'))
    return undefined;
  return {
    message: `Write no ${shown(found)} after ${shown(last)}. ${example}`,
    fixes: [{ title: `Remove ${shown(found)}`, span, text: ' ' }],
  };
}

function inList({ context, last, found, next }: Mistake): Explanation | undefined {
  if (!context.tokens.some(({ kind }) => mainForm(kind) === 'prefers')) return undefined;
  if (['=', '=='].includes(found.kind) && isName(last) && isName(next))
    return { code: 'ties', message: HOW_TO_TIE, fixes: [{ title: 'Change to ~', span: found, text: '~' }] };
  if (['=', '==', '>=', '{'].includes(found.kind)) return { code: 'ties', message: HOW_TO_TIE };
  if (last.kind === '{') return { code: 'ties', span: last, message: HOW_TO_TIE };
  if (context.cursor.rule !== PreferenceList.$type || !isName(last)) return undefined;
  if (found.kind === '<' || found.kind === '<=')
    return { message: 'List the goods from best to worst, with > between them.' };
  if (startsClause(found) && mainForm(found.kind) !== 'prefers')
    return { message: `"${found.text}" comes before the list, as in: ${exampleFor(context)}` };
  if (found.kind === ',' || isName(found))
    return { message: 'Write > between the goods of a list, best first. A name with spaces needs quotes.' };
  return undefined;
}

/** `quota x >= 2` asks for a minimum, and `quota x <= 2` or `minimum x >= 2` says what `=` says. */
function comparisonForBound({ context: { tokens }, required, found, next }: Mistake): Explanation | undefined {
  const [first] = tokens;
  if (!['quota', 'limit', 'minimum'].includes(mainForm(first.kind)) || !required.includes('=')) return undefined;
  if (!['<=', '>=', '<', '>'].includes(found.kind)) return undefined;
  const isAtLeast = found.kind.startsWith('>');
  const word = isAtLeast ? 'minimum' : first.kind === 'minimum' ? 'quota' : first.text;
  const goods = tokens
    .slice(1)
    .map(({ text }) => text)
    .join(' ')
    .replace(/(?<=[{(]) | (?=[,})])/g, '');
  const start = `${word} ${goods} =`;
  const number = found.kind.length === 2 && next?.kind === 'NUMBER' ? next.text : '…';
  return {
    message: `For ${isAtLeast ? 'the least that must' : 'the most that may'} be handed out, write: ${clip(start)} ${number}`,
    fixes:
      found.kind.length === 2
        ? [{ title: `Write ${clip(start)}`, span: { start: first.start, end: found.end }, text: start }]
        : undefined,
  };
}

function setWithoutBraces({ context: { cursor }, last, found }: Mistake): Explanation | undefined {
  if (found.kind === '..' && cursor.places.has('PlainSet.name'))
    return { message: 'Put a range of goods in braces, as in {g1..g9}.' };
  const isAfterSet = isName(last) && cursor.places.has('PlainSet.name') && !cursor.places.has('Expression');
  return found.kind === ',' && isAfterSet ? { message: 'Put the goods of a set in braces, as in {a, b}.' } : undefined;
}

function inFormula({ last, found, next }: Mistake): Explanation | undefined {
  const isDoubled = found.start === last.end && [last.kind, next?.kind].includes(found.kind);
  if (isDoubled && (found.kind === '&' || found.kind === '|'))
    return { message: 'Conditions are joined with the words "and" and "or".' };
  if (found.kind === ',' && last.kind === 'NUMBER' && next?.kind === 'NUMBER' && next.start === found.end)
    return { message: 'Write numbers without commas: 1500 for thousands, and 1.5 or 3/2 for fractions.' };
  return undefined;
}

/** Explains a line that starts with no statement's keyword. The tokens are those from its start on. */
export function unknownStatement(tokens: readonly Token[], followsStatement: boolean): Explanation {
  const line = tokens.filter(({ line }) => line === tokens[0].line);
  const words = [...new Set([...STATEMENT_WORDS].map(mainForm))];
  const advice = followsStatement ? ' If it continues the line above, a comma, > or another sign is missing.' : '';
  return (
    misspeltKeyword(line) ??
    agentWithoutKeyword(line) ?? {
      message: `No statement starts with ${shown(line[0])}. Start with ${eitherOf(words)}.${advice}`,
    }
  );
}

/** A name that only resembles a keyword, as `net` does `set`, is told apart by what follows it. */
function misspeltKeyword([first, second, , fourth]: readonly (Token | undefined)[]): Explanation | undefined {
  const meant = first?.kind === 'ID' ? nearestName(first.text, STATEMENT_WORDS) : undefined;
  if (!first || !meant) return undefined;
  const isLikely =
    first.text.toLowerCase() === meant ||
    (second?.kind === ':' ? fourth?.kind !== '>' : second && Cursor.START.after(meant)?.after(second.kind));
  if (!isLikely) return undefined;
  return {
    message: `No statement starts with ${shown(first)}. Did you mean "${meant}"?`,
    fixes: [{ title: `Change to ${meant}`, span: first, text: meant }],
  };
}

/** As in `1: a > b` or `Ann, Bo prefer a > b`. */
function agentWithoutKeyword(line: readonly Token[]): Explanation | undefined {
  const count = line.findIndex((token, index) => (index % 2 === 0 ? !isName(token) : token.kind !== ','));
  if (count % 2 !== 1) return undefined;
  const first = line[0];
  const afterNames = line[count];
  const [agent, prefers] = count === 1 ? ['agent', 'prefers'] : ['agents', 'prefer'];
  const message = `If this line gives an agent's preferences, it should look like: ${exampleOf('AgentGroup')}`;
  if (startsClause(afterNames))
    return { message, fixes: [{ title: `Start with "${agent}"`, span: pointAt(first.start), text: `${agent} ` }] };
  if (afterNames.kind !== ':') return undefined;
  const names = line.slice(0, count).filter(isName);
  const start = `${agent} ${names.map(({ text }) => text).join(', ')} ${prefers}`;
  const span = { start: first.start, end: afterNames.end };
  const gap = line.at(count + 1)?.start === span.end ? ' ' : '';
  return { message, fixes: [{ title: `Change to ${clip(start)}`, span, text: start + gap }] };
}
