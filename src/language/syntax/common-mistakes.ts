import { PreferenceList } from '../generated/ast.js';
import type { Span } from '../problem.js';
import { clip } from '../wording.js';
import { Cursor } from './cursor.js';
import { KEYWORDS, mainForm } from './grammar.js';
import { exampleFor, type Explanation, type ParseFailure } from './parse-failure.js';
import { isName, type Token } from './scan.js';
import { STRICT_PREFERENCES } from './token-problems.js';
import { quote } from './words.js';

/** A failure with the tokens on its two sides, which are on one line. */
interface Mistake extends ParseFailure {
  readonly last: Token;
  readonly found: Token;
  readonly next?: Token;
}

const AFTER_AGENT_NAME = Cursor.START.after('agent')!.after('ID')!;

/** The mistakes that people make most, for which there is better advice than what was expected. */
export function commonMistake(failure: ParseFailure): Explanation | undefined {
  const [last, found, next] = [failure.context.tokens.at(-1), failure.rest.at(0), failure.rest.at(1)];
  if (!found || !last || found.line > last.line) return undefined;
  const mistake = { ...failure, last, found, next };
  return unquotedName(mistake) ?? inList(mistake) ?? setWithoutBraces(mistake) ?? inFormula(mistake);
}

function unquotedName({ context, required, last, found, next }: Mistake): Explanation | undefined {
  if (!next || !isName(last)) return undefined;
  if (found.kind === '-' && found.start === last.end && isName(next) && next.start === found.end)
    return quoted(last, next, `${last.text}${found.text}${next.text}`, 'A name with a hyphen needs quotes.');
  const areWords = last.kind === 'ID' && found.kind === 'ID';
  if (areWords && required.includes('prefers') && context.cursor.places.has('AgentGroup.names') && startsClause(next)) {
    const reason = 'A name with a space needs quotes, and several agents need commas.';
    return quoted(last, found, `${last.text} ${found.text}`, reason);
  }
  return undefined;
}

function inList({ context, last, found }: Mistake): Explanation | undefined {
  if (!context.tokens.some(({ kind }) => mainForm(kind) === 'prefers')) return undefined;
  if (['=', '==', '>=', '{'].includes(found.kind)) return { code: 'ties', message: STRICT_PREFERENCES };
  if (last.kind === '{') return { code: 'ties', span: last, message: STRICT_PREFERENCES };
  if (context.cursor.rule !== PreferenceList.$type || !isName(last)) return undefined;
  if (found.kind === '<' || found.kind === '<=')
    return { message: 'List the goods from best to worst, with > between them.' };
  if (startsClause(found) && mainForm(found.kind) !== 'prefers')
    return { message: `"${found.text}" comes before the list, as in: ${exampleFor(context)}` };
  if (found.kind === ',' || isName(found))
    return { message: 'Write > between the goods of a list, best first. A name with spaces needs quotes.' };
  return undefined;
}

function setWithoutBraces({ context: { cursor }, last, found }: Mistake): Explanation | undefined {
  const isAfterSet = isName(last) && cursor.places.has('PlainSet.name') && !cursor.places.has('Expression');
  return found.kind === ',' && isAfterSet ? { message: 'Put the goods of a set in braces, as in {a, b}.' } : undefined;
}

function inFormula({ context, required, last, found, next }: Mistake): Explanation | undefined {
  const isDoubled = found.start === last.end && [last.kind, next?.kind].includes(found.kind);
  if (isDoubled && (found.kind === '&' || found.kind === '|'))
    return { message: 'Conditions are joined with the words "and" and "or".' };
  if (found.kind === ',' && last.kind === 'NUMBER' && next?.kind === 'NUMBER' && next.start === found.end)
    return { message: 'Write numbers without commas: 1500 for thousands, and 1.5 or 3/2 for fractions.' };
  const callee = context.tokens.at(-2);
  if (last.kind === '(' && callee?.kind === 'ID' && required.includes('all')) {
    return {
      span: callee,
      message: `${clip(callee.text)} is not a function. The functions are min, max, floor and ceil, and a weight takes a set, as in size(X).`,
    };
  }
  return undefined;
}

/** Whether the token is a keyword that may follow the names of agents. */
function startsClause({ kind }: Token): boolean {
  return KEYWORDS.has(kind) && AFTER_AGENT_NAME.after(kind) !== undefined;
}

function quoted({ start }: Span, { end }: Span, text: string, reason: string): Explanation {
  const [span, name] = [{ start, end }, quote(text)];
  return {
    span,
    message: `${reason} Write ${clip(name)}.`,
    fixes: [{ title: `Write ${clip(name)}`, span, text: name }],
  };
}
