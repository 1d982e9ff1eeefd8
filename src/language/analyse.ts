import type Fraction from 'fraction.js';
import type { Economy } from '../core/economy.js';
import { createCompiler, type Compiler } from './compile/compiler.js';
import { declareAll } from './compile/declare.js';
import { evaluateDefinitions } from './compile/definitions.js';
import { compileEconomy, type StatedRules } from './compile/economy.js';
import { membersOf } from './compile/set-values.js';
import { compileSupply, type StatedSupply } from './compile/supply.js';
import { adviseOnData } from './data-advice.js';
import type { Constant, GroupDefinition } from './generated/ast.js';
import { runDataTaskHere } from './import-cache.js';
import { agentHeadingsIn, Imports, type ImportReport, type ReadFile } from './imports.js';
import { FILE_START, Problems, type Problem } from './problem.js';
import { Scope } from './scope.js';
import { keywordSpan } from './spans.js';
import type { Parsed } from './syntax/parser.js';

/** All that can be learnt from a file quickly. Proving its supply and its rules is left to `validate`. */
export interface Analysis {
  readonly parsed: Parsed;
  readonly scope: Scope;
  readonly imports: readonly ImportReport[];
  readonly problems: readonly Problem[];
  readonly namedSets?: ReadonlyMap<string, readonly number[]>;
  readonly constants?: ReadonlyMap<Constant, Fraction>;
  /** The members of each group, by their numbers in the economy. */
  readonly groups?: ReadonlyMap<GroupDefinition, readonly number[] | undefined>;
  /** Present when the supply is well stated, even if there are errors elsewhere. */
  readonly supply?: StatedSupply;
  readonly rules?: StatedRules;
  /** Present when there is no error. */
  readonly economy?: Economy;
}

/** From the syntax tree to the economy. It stops after a phase whose errors would cause false ones in the next. */
export async function analyse(parsed: Parsed, readFile: ReadFile, runDataTask = runDataTaskHere): Promise<Analysis> {
  const { statements } = parsed.value;
  const problems = new Problems();
  const scope = new Scope(problems);
  const imports = new Imports(readFile, problems, runDataTask);
  const declared = await declareAll(parsed, scope, imports, problems);
  const known = { parsed, scope, imports: imports.reports };

  if (parsed.problems.length > 0) {
    const syntax = new Problems();
    for (const problem of parsed.problems) syntax.add(problem.severity, () => problem);
    return { ...known, problems: syntax.list() };
  }
  if (declared.isComplete && scope.goods.length === 0)
    problems.error('no-goods', FILE_START, 'This economy has no goods. Declare them, as in: goods a, b, c');
  if (!declared.isComplete || scope.goods.length === 0) return { ...known, problems: problems.list() };

  const compiler = createCompiler(statements, scope, problems, agentHeadingsIn(imports.reports));
  checkWholeFile(compiler, parsed);
  evaluateDefinitions(compiler);
  const namedSets = new Map(
    [...compiler.sets.defined].map(([{ name }, set]) => [name.text, membersOf(set, scope.goods.length)]),
  );
  const supply = await compileSupply(compiler, declared, imports, namedSets);
  const { rules, economy } = await compileEconomy(compiler, declared, imports, supply);
  if (economy) adviseOnData(compiler, supply!, economy.rules);
  return {
    ...known,
    problems: problems.list(),
    namedSets,
    constants: compiler.expressions.constants,
    groups: compiler.groups.defined,
    supply,
    rules,
    economy,
  };
}

function checkWholeFile({ statements, scope, problems }: Compiler, parsed: Parsed): void {
  if (scope.agentCount === 0)
    problems.error(
      'no-agents',
      FILE_START,
      'This economy has no agents. Declare them, as in: agent 1 prefers a > b > c',
    );
  for (const title of statements.filter((node) => node.$type === 'Title').slice(1)) {
    problems.error(
      'duplicate-title',
      keywordSpan(title),
      'A file is one economy, and this one already has a title. Remove one, or start a new file.',
    );
  }
  for (const word of ['all', 'each']) {
    const span = scope.lookUp('value', word)?.span;
    if (
      !span ||
      parsed.text.slice(span.start, span.end) !== word ||
      !parsed.statements.some((tokens) => tokens.some(({ kind }) => kind === word))
    )
      continue;
    const message = `This file also uses "${word}" as a keyword, so the name could be misread. Put it in quotes wherever the name is meant.`;
    problems.error('keyword-as-name', span, message, {
      fixes: [{ title: `Write "${word}"`, span, text: `"${word}"` }],
    });
  }
}
