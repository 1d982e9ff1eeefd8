import { createParser, LangiumParser, type AstNode, type LangiumCoreServices, type ParseResult } from 'langium';
import { LIMITS } from '../../core/limits.js';
import type { EconomyFile } from '../generated/ast.js';
import type { Problem } from '../problem.js';
import type { ReadyTokens } from './adapters.js';
import { explain } from './explain.js';
import { withoutListMiddle, restoreList } from './lists.js';
import { wholeFileProblem, TOO_MANY_WORDS } from './not-an-economy.js';
import { scan, type Token } from './scan.js';
import { splitStatements } from './statements.js';
import { tokenProblem } from './token-problems.js';

/** The tree holds whole statements only. A broken one is left out, and has exactly one problem. */
export interface Parsed extends ParseResult<EconomyFile> {
  readonly text: string;
  /** The tokens of every statement, broken ones too. */
  readonly statements: readonly (readonly Token[])[];
  readonly comments: readonly Token[];
  readonly problems: readonly Problem[];
}

export function createStatementParser(services: LangiumCoreServices): LangiumParser {
  const parser = createParser(services.Grammar, new StatementParser(services), services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}

/** Takes the place of Langium's error recovery, which turns one slip into many errors. */
class StatementParser extends LangiumParser {
  constructor(services: LangiumCoreServices) {
    super(services);
    // Langium looks for a place to put comments before every token, which takes quadratic time in a long list.
    this['nodeBuilder'].addHiddenNodes = () => undefined;
  }

  override parse<T extends AstNode = AstNode>(text: string): ParseResult<T> {
    const { statements, comments, fileProblem } = tokenize(text);
    const tokenProblems = statements.map(tokenProblem);
    const problems = [fileProblem, ...tokenProblems].filter((problem) => problem !== undefined);

    let whole: readonly (readonly Token[])[] = problems.length === 0 ? statements : [];
    let result = this.parseStatements(text, whole);
    if (problems.length > 0 || result.parserErrors.length > 0) {
      whole = statements
        .map((statement, index) =>
          tokenProblems[index] || problems.length > LIMITS.diagnostics
            ? []
            : this.wholePart(text, statement, statements[index + 1] ?? [], problems),
        )
        .filter((tokens) => tokens.length > 0);
      result = this.parseStatements(text, whole);
    }
    result.value.statements.forEach((node, index) => node.$type === 'AgentGroup' && restoreList(node, whole[index]));
    const parsed: Parsed = { ...result, text, statements, comments, problems };
    return parsed as ParseResult<AstNode> as ParseResult<T>;
  }

  /** The tokens that make a statement, which are none if it is broken. */
  private wholePart(
    text: string,
    statement: readonly Token[],
    next: readonly Token[],
    problems: Problem[],
  ): readonly Token[] {
    const [error] = this.parseStatements(text, [statement]).parserErrors;
    if (!error) return statement;
    const [skipped, ...expected] = error.message.split(' ');
    const index = statement.findIndex(({ start }) => start === error.token.startOffset);
    const before = index < 0 ? statement : statement.slice(0, index + Number(skipped));
    problems.push(
      explain({ before, after: [...statement.slice(before.length, before.length + 2), ...next.slice(0, 2)], expected }),
    );
    return expected.length === 0 ? before : [];
  }

  private parseStatements(text: string, statements: readonly (readonly Token[])[]): ParseResult<EconomyFile> {
    (this.lexer as ReadyTokens).ready = statements.flatMap(withoutListMiddle);
    return super.parse(text);
  }
}

function tokenize(text: string): { statements: Token[][]; comments: Token[]; fileProblem?: Problem } {
  const fileProblem = wholeFileProblem(text);
  const tokens: Token[] = [];
  const comments: Token[] = [];
  for (const token of fileProblem ? [] : scan(text)) {
    (token.kind === 'COMMENT' ? comments : tokens).push(token);
    if (tokens.length > LIMITS.words) return { statements: [], comments: [], fileProblem: TOO_MANY_WORDS };
  }
  const statements = splitStatements(tokens);
  const isTooDense =
    tokens.length > LIMITS.wordsOutsideLists &&
    statements.reduce((count, statement) => count + withoutListMiddle(statement).length, 0) > LIMITS.wordsOutsideLists;
  return isTooDense
    ? { statements: [], comments: [], fileProblem: TOO_MANY_WORDS }
    : { statements, comments, fileProblem };
}
