import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { EpsGeneratedModule, EpsGeneratedSharedModule } from './generated/module.js';
import { FILE_START, type Problem } from './problem.js';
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
    return unparsed(text, { severity: 'error', code: 'too-deep', span: FILE_START, message });
  }
}

/** Stands in for the parse of a file that has none, so that its problem travels as a syntax error does. */
export function unparsed(text: string, problem: Problem): Parsed {
  return { ...parse(''), text, problems: [problem] };
}
