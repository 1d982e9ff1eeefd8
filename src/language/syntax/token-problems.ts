import { MAX_SIZES } from '../../core/max-sizes.js';
import { clip, counted } from '../../text/phrases.js';
import type { Problem } from '../problem.js';
import type { Cursor } from './cursor.js';
import { mainForm } from './grammar.js';
import type { Token } from './scan.js';
import { quote } from './words.js';

export const HOW_TO_TIE = 'Write ~ between goods that are equally good, and > before a worse one, as in: a ~ b > c';

const TIE_SIGNS = /^[≈≿≽⪰≳]$/u;

const ADVICE: Record<string, string> = {
  ';': 'Statements need no semicolon, and the items of a list are separated by commas.',
  '#': 'A comment starts with //.',
  '%': 'A comment starts with //, and a percentage is written as a fraction, such as 30/100.',
  '[': 'Sets are written in braces, as in {a, b}, and formulas are grouped with ( ).',
  '!': 'Write "not" to negate a condition, and != for "differs from".',
  '.': 'A name or a path with a dot needs double quotes. A range has two dots, as in 1..9.',
  '…': 'A range has two dots, as in g1..g9.',
  '∉': 'Write "not in".',
};

/** What is wrong with a token wherever it stands, or with its depth. `first` is the first token of its statement. */
export function tokenProblem(
  token: Token,
  first: Token,
  before: Cursor | undefined,
  depth: number,
): Problem | undefined {
  const problem = problemOf(token, first, before) ?? (depth > MAX_SIZES.nesting ? TOO_DEEP : undefined);
  return problem && { severity: 'error', span: { start: token.start, end: token.end }, ...problem };
}

const TOO_DEEP = {
  code: 'too-deep',
  message: `This is nested more than ${MAX_SIZES.nesting} deep, counting brackets, signs, powers and ifs. Write it more simply, or give its constant parts names with "let".`,
};

function problemOf(
  token: Token,
  first: Token,
  before: Cursor | undefined,
): Omit<Problem, 'severity' | 'span'> | undefined {
  const { kind, text } = token;
  if (kind === 'NUMBER' && text.replace('.', '').length > MAX_SIZES.declaredDigits) {
    return {
      code: 'number-too-large',
      message: `This number has more than ${counted(MAX_SIZES.declaredDigits)} digits, which is the limit.`,
    };
  }
  if (kind === 'NUMBER' && text[0] === '.' && before?.after('ID') && !before.after('..') && before.places.has('Listed'))
    return { code: 'syntax', message: 'A range has two dots, as in 1..9.' };
  if (kind === 'UNCLOSED') {
    const message =
      text[0] === '/'
        ? 'This comment never ends. Close it with */.'
        : 'This text has no closing quotation mark on its line. Add one.';
    return { code: 'syntax', message };
  }
  if (kind === 'GLUED') return gluedProblem(token, before);
  const isStrayBracket = (kind === '[' || kind === ']') && first.kind !== 'vectors';
  if (kind !== 'STRAY' && !isStrayBracket) return undefined;
  if (TIE_SIGNS.test(text) && mainForm(first.kind) === 'agent') return { code: 'ties', message: HOW_TO_TIE };
  const shown = /\p{C}/u.test(text)
    ? `The invisible character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
    : `The sign ${text}`;
  return {
    code: 'syntax',
    message: `${shown} has no meaning here. ${ADVICE[text] ?? 'Remove it, or if it is part of a name, put the name in double quotes.'}`,
  };
}

/** Digits and letters run together: in a formula a product, and elsewhere a name. */
function gluedProblem(token: Token, before: Cursor | undefined): Omit<Problem, 'severity' | 'span'> {
  const [, digits, letters] = /^([\d.]+)(.*)$/u.exec(token.text)!;
  const isInFormula = before?.after('NUMBER')?.places.has('Operand.digits') && before.after('(');
  const product = /^e\d+$/i.test(letters) ? `(${digits} * 10^${letters.slice(1)})` : `${digits} * ${letters}`;
  const text = isInFormula ? product : quote(token.text);
  const advice = isInFormula ? `If it is a product, write ${clip(text)}.` : 'If it is a name, put it in quotes.';
  return {
    code: 'syntax',
    message: `${clip(token.text)} is neither a number nor a name. ${advice}`,
    fixes: [{ title: `Write ${clip(text)}`, span: token, text }],
  };
}
