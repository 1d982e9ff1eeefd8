import { DefaultLexer, type LangiumCoreServices, type LexerResult } from 'langium';
import type { Token } from './scan.js';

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

type Path = readonly { readonly name: string }[];

/** The parser looks two tokens ahead, so where it stops it may have been the second that did not fit. */
function expectedOn(paths: readonly Path[], [{ tokenType }]: readonly { tokenType: { name: string } }[]): string {
  const begun = paths.filter(([first]) => first?.name === tokenType.name).map((path) => path.slice(1));
  const kinds = (begun.length > 0 ? begun : paths).flatMap((path) => path.slice(0, 1).map(({ name }) => name));
  return [Number(begun.length > 0), ...new Set(kinds)].join(' ');
}

/** The parser's messages only say how many tokens still fitted, and the kinds that could come next. `explain` talks. */
export const EXPECTED_KINDS: LangiumCoreServices['parser']['ParserErrorMessageProvider'] = {
  buildMismatchTokenMessage: ({ expected }) => `0 ${expected.name}`,
  buildNotAllInputParsedMessage: () => '0',
  buildNoViableAltMessage: ({ expectedPathsPerAlt, actual }) => expectedOn(expectedPathsPerAlt.flat(), actual),
  buildEarlyExitMessage: ({ expectedIterationPaths, actual }) => expectedOn(expectedIterationPaths, actual),
};
