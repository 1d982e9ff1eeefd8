import { PreferenceList } from '../generated/ast.js';
import type { Problem } from '../problem.js';
import { Cursor } from './cursor.js';
import { FUNCTION_WORDS, isWord, KEYWORDS, STATEMENT_WORDS, WORDS_BEFORE_BRACKET } from './grammar.js';
import type { Token } from './scan.js';
import { tokenProblem } from './token-problems.js';
import { valueOf } from './words.js';

/** The tokens of one statement, and how far they follow the grammar. */
export interface ScannedStatement {
  readonly tokens: readonly Token[];
  /** How many tokens fit the grammar before the first that does not. */
  readonly fitting: number;
  /** Whether the tokens that fit are a whole statement. */
  readonly isWhole: boolean;
  /** The preference list is so many tokens from this index on. */
  readonly listStart: number;
  readonly listSize: number;
  /** The first problem that is plain from one token alone. */
  readonly tokenProblem?: Problem;
}

/**
 * Groups the tokens by statement. It changes the kind of each keyword that serves as a name to `ID`, and that of each
 * name that calls one of the file's functions to `FUNCTION_NAME`.
 */
export function splitStatements(tokens: readonly Token[]): ScannedStatement[] {
  const kinds = tokens.some(({ kind }) => kind === 'let') ? tokens.map(({ kind }) => kind) : [];
  const statements = splitWith(tokens, new Set());
  const functions = statements.flatMap(({ tokens: [first, name, bracket], fitting }) =>
    first.kind === 'let' && fitting > 2 && bracket.kind === '(' ? [valueOf(name.text)] : [],
  );
  if (functions.length === 0) return statements;
  // A function may be used above its declaration, so the text is gone through again.
  tokens.forEach((token, index) => (token.kind = kinds[index]));
  return splitWith(tokens, new Set(functions));
}

function splitWith(tokens: readonly Token[], functions: ReadonlySet<string>): ScannedStatement[] {
  const statements: ScannedStatement[] = [];
  for (let start = 0; start < tokens.length; start += statements[statements.length - 1].tokens.length)
    statements.push(statementFrom(tokens, start, functions));
  return statements;
}

function statementFrom(tokens: readonly Token[], start: number, functions: ReadonlySet<string>): ScannedStatement {
  let fitting = 0;
  let listStart = 0;
  let listSize = 0;
  const depth = new Depth();
  let problem: Problem | undefined;
  /** Undefined from the first token on that does not fit. */
  let cursor: Cursor | undefined = Cursor.START;
  let lastCursor = Cursor.START;
  let index = start;
  for (; index < tokens.length; index++) {
    const token = tokens[index];
    if (index > start && mayBeName(token)) {
      if (cursor && servesAsName(tokens, index, cursor)) token.kind = 'ID';
      else if (STATEMENT_WORDS.has(token.kind) && !cursor?.after(token.kind)) {
        if (startsStatement(tokens, index, tokens[start], cursor)) break;
        token.kind = 'ID';
      }
    }
    const isCall = functions.size > 0 && tokens.at(index + 1)?.kind === '(' && functions.has(valueOf(token.text));
    if (isCall && (token.kind === 'ID' || token.kind === 'STRING') && cursor?.after('FUNCTION_NAME'))
      token.kind = 'FUNCTION_NAME';
    const before: Cursor | undefined = problem ? undefined : cursor;
    cursor = before?.after(token.kind);
    const isInList = cursor?.rule === PreferenceList.$type;
    problem ??= tokenProblem(token, tokens[start], before, isInList ? 0 : depth.after(token));
    if (!cursor) continue;
    if (isInList && listSize++ === 0) listStart = fitting;
    fitting++;
    lastCursor = cursor;
  }
  return {
    tokens: tokens.slice(start, index),
    fitting,
    isWhole: lastCursor.canEnd,
    listStart,
    listSize,
    tokenProblem: problem,
  };
}

/** A pasted sign such as ∈ stands for a keyword, but is never a name. */
function mayBeName({ kind, text }: Token): boolean {
  return KEYWORDS.has(kind) && (text === kind || isWord(text));
}

/**
 * A keyword is a name where the grammar takes a name and the next token fits too. So `set` may be a good, while a list
 * that is left hanging does not swallow the `agent 2` of the next line. Where the keyword fits as well, it wins, unless
 * only the name lets the statement go on, as in `prefers only > a`.
 */
function servesAsName(tokens: readonly Token[], index: number, cursor: Cursor): boolean {
  const { kind, line } = tokens[index];
  const next = tokens.at(index + 1);
  if (FUNCTION_WORDS.has(kind)) return next?.kind !== '(';
  // Otherwise a formula that is left hanging would take the `rank(X) = …` below it for a comparison of a weight.
  if (WORDS_BEFORE_BRACKET.has(kind) && next?.kind === '(' && next.line === line) return false;
  const asName = cursor.after('ID');
  if (!asName) return false;
  const asKeyword = cursor.after(kind);
  if (!asKeyword) return fits(tokens, index + 1, 1, asName);
  return !fits(tokens, index + 1, 1, asKeyword) && next !== undefined && asName.after(next.kind) !== undefined;
}

/**
 * Whether a statement's keyword that does not fit the present statement starts the next one. In a correct file it always
 * does. In a broken one it may be a name, and to start a statement there would report one mistake twice.
 */
function startsStatement(tokens: readonly Token[], index: number, first: Token, cursor: Cursor | undefined): boolean {
  const token = tokens[index];
  const followsWhole = cursor?.canEnd === true;
  if (token.line > tokens[index - 1].line && (followsWhole || token.column <= first.column)) return true;
  return fits(tokens, index + 1, followsWhole ? 1 : 2, Cursor.START.after(token.kind));
}

/** Whether so many tokens from the index on can follow the cursor, or all that are left of the statement. */
function fits(tokens: readonly Token[], index: number, count: number, cursor: Cursor | undefined): boolean {
  if (!cursor || count === 0) return cursor !== undefined;
  const token = tokens.at(index);
  if ((!token || STATEMENT_WORDS.has(token.kind)) && cursor.canEnd) return true;
  const kinds = !token ? [] : mayBeName(token) ? [token.kind, 'ID'] : [token.kind];
  return kinds.some((kind) => fits(tokens, index + 1, count - 1, cursor.after(kind)));
}

const ENDS_OPERAND = new Set(['ID', 'NUMBER', 'STRING', ')', '}', '|', '∅', 'all']);
/** The operators that bind less tightly than a minus sign or a power. */
const ENDS_POWER = new Set(['+', '-', '*', '/', '<', '<=', '=', '==', '!=', '>=', '>']);

/** Measures the nesting of a statement before it is parsed, because a few hundred levels overflow the parser's stack. */
class Depth {
  private total = 0;
  private last = '';
  private inBars = false;
  /** For each open bracket, the ifs and the prefix signs that are still waiting for their operands to end. */
  private readonly levels = [{ ifs: 0, signs: 0, nots: 0 }];

  /** The depth once this token has been read. */
  after({ kind }: Token): number {
    const level = this.levels[this.levels.length - 1];
    const before = level.ifs + level.signs + level.nots;
    const followsOperand = ENDS_OPERAND.has(this.last);
    this.last = kind;
    if (kind === '(' || kind === '{') {
      this.levels.push({ ifs: 0, signs: 0, nots: 0 });
      return ++this.total;
    }
    if (kind === ')' || kind === '}') {
      if (this.levels.length === 1) return this.total;
      this.levels.pop();
      return (this.total -= 1 + before);
    }
    if (kind === 'if') {
      // The signs before an if stay open until all of it has been read.
      Object.assign(level, { ifs: before + 1, signs: 0, nots: 0 });
    } else if (kind === '^' || (kind === '-' && !followsOperand)) level.signs++;
    else if (kind === 'not' && !followsOperand) level.nots++;
    else if (kind === ',' || kind === ':') Object.assign(level, { ifs: 0, signs: 0, nots: 0 });
    else if (kind === 'and' || kind === 'or') Object.assign(level, { signs: 0, nots: 0 });
    else if (followsOperand && !this.inBars && ENDS_POWER.has(kind)) level.signs = 0;
    else if (kind === '|') this.inBars = !this.inBars;
    return (this.total += level.ifs + level.signs + level.nots - before);
  }
}
