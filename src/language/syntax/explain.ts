import { PreferenceList } from '../generated/ast.js';
import type { Problem } from '../problem.js';
import { commonMistake, unknownStatement } from './common-mistakes.js';
import { contextAfter } from './context.js';
import { FUNCTION_WORDS, mainForm } from './grammar.js';
import { exampleFor, shown, type Explanation, type ParseFailure } from './parse-failure.js';
import { isName, type Token } from './scan.js';

/** Says in the user's terms why the rest of a statement cannot follow the tokens that fit, and what to write. */
export function explain(fitting: readonly Token[], rest: readonly Token[]): Problem {
  const context = contextAfter(fitting);
  const failure = { context, rest, required: fitting.length > 0 ? context.cursor.required : [] };
  const explanation = commonMistake(failure) ?? (failure.required.length > 0 ? missing(failure) : leftOver(failure));
  const { start, end } = explanation.span ?? rest[0];
  return { severity: 'error', code: 'syntax', ...explanation, span: { start, end } };
}

function missing(failure: ParseFailure): Explanation {
  const { context, rest, required } = failure;
  const { tokens, open, closer } = context;
  const found = rest.at(0);
  const last = tokens[tokens.length - 1];
  if (closer && required.includes(closer) && !found) {
    const opener = open[open.length - 1].token;
    return { span: opener, message: `This ${opener.text} is never closed. Add ${closer} where it should end.` };
  }
  if (found && required.length === 1 && required[0] === closer) {
    const others = found.kind === ',' ? '' : 'a comma, a sign such as +, or ';
    return { message: `${shown(found)} does not fit here. Is ${others}the closing ${closer} missing before it?` };
  }
  const wanted = describeRequired(failure);
  const example = `It should look like: ${exampleFor(context)}`;
  if (!found)
    return { span: last, message: `This statement stops short: ${wanted} must follow ${shown(last)}. ${example}` };
  return { message: `After ${shown(last)} comes ${wanted}, not ${shown(found)}. ${example}` };
}

function leftOver({ context, rest }: ParseFailure): Explanation {
  const found = rest[0];
  const last = context.tokens.at(-1);
  if (!last || (found.line > last.line && isName(found))) return unknownStatement(rest, last !== undefined);
  if (found.kind === ')' || found.kind === '}')
    return { message: `This ${found.text} closes nothing. Remove it, or add the opening one.` };
  const { cursor } = context;
  if (cursor.statement === 'Goods' && isName(found))
    return { message: 'Write a comma between goods. A name with spaces needs quotes, as in "art history".' };
  if (cursor.after('*') && (isName(found) || found.kind === '(' || FUNCTION_WORDS.has(found.kind)))
    return { message: `A sign such as + or * is missing before ${shown(found)}.` };
  return {
    message: `${shown(found)} does not fit here, since the statement is complete without it. It should look like: ${exampleFor(context)}`,
  };
}

function describeRequired({ context: { cursor, last }, required }: ParseFailure): string {
  if (required.some((kind) => FUNCTION_WORDS.has(kind))) return 'a number or a formula';
  if (required.includes('each')) return 'a good, a set, "each" or "all"';
  if (required.includes('all')) return 'a set such as {a, b}';
  if (required.includes('ID'))
    return cursor.after('ID')?.rule === PreferenceList.$type ? 'the name of a good' : 'a name';
  if (required.includes('STRING')) return last === 'from' ? 'the name of a file in quotes' : 'some text in quotes';
  if (required.includes('NUMBER')) return 'a number';
  return [...new Set(required.map(mainForm))].map((kind) => `"${kind}"`).join(' or ');
}
