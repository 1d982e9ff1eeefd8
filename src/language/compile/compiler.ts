import type { Statement } from '../generated/ast.js';
import type { Problems } from '../problem.js';
import type { Scope } from '../scope.js';
import { Expressions } from './expressions.js';
import { Groups } from './groups.js';
import { Names } from './names.js';
import { Sets } from './sets.js';

/** What every step from statements to an economy works with. */
export interface Compiler {
  readonly statements: readonly Statement[];
  readonly scope: Scope;
  readonly goodNames: readonly string[];
  readonly problems: Problems;
  readonly names: Names;
  readonly sets: Sets;
  readonly expressions: Expressions;
  readonly groups: Groups;
}

/** `headings` are those of the files of agents. */
export function createCompiler(
  statements: readonly Statement[],
  scope: Scope,
  problems: Problems,
  headings: readonly string[],
): Compiler {
  const names = new Names(scope, statements, problems, headings);
  const sets = new Sets(names);
  return {
    statements,
    scope,
    goodNames: scope.goodNames(),
    problems,
    names,
    sets,
    expressions: new Expressions(names, sets, problems),
    groups: new Groups(names, problems),
  };
}
