import { MAX_SIZES } from '../../core/max-sizes.js';
import type { EconomyFile } from '../generated/ast.js';
import { FILE_START, type Problem } from '../problem.js';
import { explain } from './explain.js';
import { keepLists, withListAsOneToken } from './lists.js';
import { TOO_MANY_WORDS, wholeFileProblem } from './not-an-economy.js';
import { keepPlainRows, withoutPlainCells, type PlainRows } from './plain-rows.js';
import { scan, type Token } from './scan.js';
import { buildTree } from './services.js';
import { splitStatements, type ScannedStatement } from './statements.js';

export interface Parsed {
  readonly text: string;
  /** The tree holds whole statements only. A broken one is left out, and has exactly one problem. */
  readonly value: EconomyFile;
  /** The tokens of every statement, broken ones too. */
  readonly statements: readonly (readonly Token[])[];
  readonly comments: readonly Token[];
  readonly problems: readonly Problem[];
}

const STACK_OVERFLOW: Problem = {
  severity: 'error',
  code: 'too-deep',
  span: FILE_START,
  message: 'A formula here is nested too deeply for this system. Write it with fewer brackets inside one another.',
};

/** Scans the text, splits it into statements, explains the broken ones, and builds the tree of the others. */
export function parse(text: string): Parsed {
  const fileProblem = wholeFileProblem(text);
  if (fileProblem) return unparsed(text, fileProblem);
  const scanned = scanWithinLimits(text);
  if (!scanned) return unparsed(text, TOO_MANY_WORDS);

  const { statements, comments } = scanned;
  try {
    const value = treeOf(text, statements);
    return {
      text,
      value,
      statements: statements.map(({ tokens }) => tokens),
      comments,
      problems: problemsOf(statements),
    };
  } catch (error) {
    // The greatest nesting fits the usual stack, but a host may give less.
    if (error instanceof RangeError) return unparsed(text, STACK_OVERFLOW);
    throw error;
  }
}

/** The result for a file that is not parsed at all: an empty tree, and the reason as its one problem. */
export function unparsed(text: string, problem: Problem): Parsed {
  return { text, value: treeOf('', []), statements: [], comments: [], problems: [problem] };
}

function scanWithinLimits(text: string): { statements: ScannedStatement[]; comments: Token[] } | undefined {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  for (const token of scan(text)) {
    (token.kind === 'COMMENT' ? comments : tokens).push(token);
    if (tokens.length > MAX_SIZES.words) return undefined;
  }
  const statements = splitStatements(tokens);
  const inLists = statements.reduce((sum, { listSize }) => sum + listSize, 0);
  return tokens.length - inLists > MAX_SIZES.wordsOutsideLists ? undefined : { statements, comments };
}

function treeOf(text: string, statements: readonly ScannedStatement[]): EconomyFile {
  const whole = statements.filter(({ isWhole, tokenProblem }) => isWhole && !tokenProblem);
  const plainRows: PlainRows = new Map();
  const { value, parserErrors } = buildTree(
    text,
    whole.flatMap((statement) => withoutPlainCells(withListAsOneToken(statement, text), plainRows)),
  );
  // These statements follow the grammar, so a failure here is a fault of the grammar and not of the text.
  if (parserErrors.length > 0 || value.statements.length !== whole.length)
    throw new Error('eps.langium needs more lookahead than langium-config.json gives.', { cause: parserErrors[0] });
  keepLists(value, whole);
  keepPlainRows(value, plainRows);
  return value;
}

/** One more problem is kept than can be shown, so that the user is told that there are more. */
function problemsOf(statements: readonly ScannedStatement[]): Problem[] {
  const problems: Problem[] = [];
  for (const { tokens, fitting, isWhole, tokenProblem } of statements) {
    if (problems.length > MAX_SIZES.diagnostics) break;
    if (tokenProblem) problems.push(tokenProblem);
    else if (!isWhole || fitting < tokens.length)
      problems.push(explain(tokens.slice(0, fitting), tokens.slice(fitting)));
  }
  return problems;
}
