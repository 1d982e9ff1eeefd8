import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { EpsGeneratedModule, EpsGeneratedSharedModule } from './generated/module.js';
import { FILE_START } from './problem.js';
import { EXPECTED_KINDS, ReadyTokens } from './syntax/adapters.js';
import { createStatementParser, type Parsed } from './syntax/parser.js';
import { valueOf } from './syntax/words.js';

const SyntaxModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new ReadyTokens(services),
    LangiumParser: createStatementParser,
    ParserErrorMessageProvider: () => EXPECTED_KINDS,
    ValueConverter: () => ({ convert: valueOf }),
  },
};

let services: LangiumCoreServices | undefined;

export function parse(text: string): Parsed {
  services ??= inject(
    createDefaultCoreModule({
      shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), EpsGeneratedSharedModule),
    }),
    EpsGeneratedModule,
    SyntaxModule,
  );
  try {
    return services.parser.LangiumParser.parse(text) as Parsed;
  } catch (error) {
    // The nesting limit fits the usual stack, but a host may give less. An overflow leaves the parser unusable.
    services = undefined;
    if (!(error instanceof RangeError) || text === '') throw error;
    const message =
      'A formula here is nested too deeply for this system. Write it with fewer brackets inside one another.';
    return { ...parse(''), text, problems: [{ severity: 'error', code: 'too-deep', span: FILE_START, message }] };
  }
}
