import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  createLangiumParser,
  EmptyFileSystem,
  inject,
  isTokenTypeArray,
  type LangiumCoreServices,
  type LangiumParser,
  type Lexer,
  type LexerResult,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
} from 'langium';
import type { EconomyFile } from '../generated/ast.js';
import { EpsGeneratedModule, EpsGeneratedSharedModule } from '../generated/module.js';
import type { Token } from './scan.js';
import { valueOf } from './words.js';

/** Hands the parser tokens that are already scanned, in the token types that Langium builds from the grammar. */
class ScannedTokens implements Lexer {
  readonly definition: Lexer['definition'];
  waiting: readonly Token[] = [];

  constructor({ parser, Grammar }: LangiumCoreServices) {
    const types = parser.TokenBuilder.buildTokens(Grammar);
    this.definition = Object.fromEntries(isTokenTypeArray(types) ? types.map((type) => [type.name, type]) : []);
  }

  tokenize(): LexerResult {
    const tokens = this.waiting.map(({ kind, text, start, end, line, column }) => ({
      image: text,
      startOffset: start,
      endOffset: end - 1,
      startLine: line + 1,
      endLine: line + 1,
      startColumn: column + 1,
      endColumn: column + text.length,
      tokenType: this.definition[kind],
      tokenTypeIdx: this.definition[kind].tokenTypeIdx!,
    }));
    this.waiting = [];
    return { tokens, hidden: [], errors: [] };
  }
}

/**
 * Before each token Langium looks for a place to put comments, even when there are none, and that takes quadratic time
 * in a long list of names or statements. It has no option for this, so a private member is changed.
 */
function parserWithoutComments(services: LangiumCoreServices): LangiumParser {
  const parser = createLangiumParser(services);
  parser['nodeBuilder'].addHiddenNodes = () => undefined;
  return parser;
}

const SyntaxModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new ScannedTokens(services),
    LangiumParser: parserWithoutComments,
    ValueConverter: () => ({ convert: valueOf }),
  },
};

let services: LangiumCoreServices | undefined;

/** Has Langium build the tree from the tokens of whole statements. */
export function buildTree(text: string, tokens: readonly Token[]): ParseResult<EconomyFile> {
  services ??= inject(
    createDefaultCoreModule({
      shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), EpsGeneratedSharedModule),
    }),
    EpsGeneratedModule,
    SyntaxModule,
  );
  (services.parser.Lexer as ScannedTokens).waiting = tokens;
  try {
    return services.parser.LangiumParser.parse<EconomyFile>(text);
  } catch (error) {
    // A stack overflow leaves the parser unusable.
    services = undefined;
    throw error;
  }
}
