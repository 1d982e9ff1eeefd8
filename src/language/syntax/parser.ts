import {
  createParser,
  DefaultLexer,
  LangiumParser,
  type AstNode,
  type LangiumCoreServices,
  type LexerResult,
  type ParseResult,
} from 'langium';
import { LIMITS } from '../../core/limits.js';
import type { EconomyFile } from '../generated/ast.js';
import type { Problem } from '../problem.js';
import { explain } from './explain.js';
import { refusalOf } from './not-an-economy.js';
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
  override parse<T extends AstNode = AstNode>(text: string): ParseResult<T> {
    const tokens: Token[] = [];
    const comments: Token[] = [];
    const refusal = refusalOf(text);
    if (!refusal) for (const token of scan(text)) (token.kind === 'COMMENT' ? comments : tokens).push(token);
    const statements = splitStatements(tokens);

    const faults = statements.map(tokenProblem);
    const problems = [refusal, ...faults].filter((problem) => problem !== undefined);
    let result = this.parseTokens(text, problems.length === 0 ? tokens : []);
    if (problems.length > 0 || result.parserErrors.length > 0) {
      const whole = statements.flatMap((statement, index) => {
        if (faults[index] || problems.length > LIMITS.diagnostics) return [];
        return this.wholePart(text, statement, statements[index + 1] ?? [], problems);
      });
      result = this.parseTokens(text, whole);
    }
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
    const [error] = this.parseTokens(text, statement).parserErrors;
    if (!error) return statement;
    const expected = error.message.split(' ').filter((kind) => kind !== '');
    const index = statement.findIndex(({ start }) => start === error.token.startOffset);
    const before = index < 0 ? statement : statement.slice(0, index);
    problems.push(
      explain({ before, after: [...statement.slice(before.length, before.length + 2), ...next.slice(0, 2)], expected }),
    );
    return expected.length === 0 ? before : [];
  }

  private parseTokens(text: string, tokens: readonly Token[]): ParseResult<EconomyFile> {
    (this.lexer as ReadyTokens).ready = tokens;
    return super.parse(text);
  }
}

/** Hands the parser tokens that are already scanned, in the token types that Langium made from the grammar. */
export class ReadyTokens extends DefaultLexer {
  ready: readonly Token[] = [];

  override tokenize(): LexerResult {
    const tokens = this.ready.map(({ kind, text, start, end, line, column }) => ({
      image: text,
      startOffset: start,
      endOffset: end - 1,
      startLine: line + 1,
      endLine: line + 1,
      startColumn: column + 1,
      endColumn: column + text.length,
      tokenType: this.tokenTypes[kind],
      tokenTypeIdx: this.tokenTypes[kind].tokenTypeIdx!,
    }));
    this.ready = [];
    return { tokens, hidden: [], errors: [] };
  }
}

type TokenTypes = readonly { readonly name: string }[];

function firstKinds(paths: readonly TokenTypes[]): string {
  return [...new Set(paths.flatMap((path) => path.slice(0, 1).map(({ name }) => name)))].join(' ');
}

/** The parser's messages only list the kinds of token that it expected. `explain` does the talking. */
export const EXPECTED_KINDS: LangiumCoreServices['parser']['ParserErrorMessageProvider'] = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: ({ expectedPathsPerAlt }) => firstKinds(expectedPathsPerAlt.flat()),
  buildEarlyExitMessage: ({ expectedIterationPaths }) => firstKinds(expectedIterationPaths),
};
