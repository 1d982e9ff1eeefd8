import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { EpsGeneratedModule, EpsGeneratedSharedModule } from './generated/module.js';
import { createStatementParser, EXPECTED_KINDS, ReadyTokens, type Parsed } from './syntax/parser.js';
import { valueOf } from './syntax/words.js';

/** What the command line, the library and the language server all change in Langium. */
export const SyntaxModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new ReadyTokens(services),
    LangiumParser: createStatementParser,
    ParserErrorMessageProvider: () => EXPECTED_KINDS,
    ValueConverter: () => ({ convert: valueOf }),
  },
};

let services: LangiumCoreServices | undefined;

/** Parses a text outside any workspace. */
export function parse(text: string): Parsed {
  services ??= inject(
    createDefaultCoreModule({
      shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), EpsGeneratedSharedModule),
    }),
    EpsGeneratedModule,
    SyntaxModule,
  );
  return services.parser.LangiumParser.parse(text) as Parsed;
}
