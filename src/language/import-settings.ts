import { nearestName } from '../data/problems.js';
import { LIST_ROLES, ROLE_WORDS, ROLES, type FileKind, type ImportSettings, type Role } from '../data/statement.js';
import type { DataImport } from './generated/ast.js';
import { clip, spanOf, type Problems } from './problem.js';

/** What the braces of a `from` statement say. Undefined when an error has been reported. */
export function settingsOf({ columns }: DataImport, kind: FileKind, problems: Problems): ImportSettings | undefined {
  const roles: readonly Role[] = ROLES[kind];
  const settings: ImportSettings = {};
  for (const column of columns) {
    const role = roles.find((each) => each === column.role);
    const words = role && ROLE_WORDS[role];
    const values = words ? column.headers.map((value) => value.trim().toLowerCase()) : column.headers;
    let message: string | undefined;
    if (!role) {
      const meant = nearestName(column.role, roles);
      const advice = meant ? `Did you mean ${meant}?` : `Choose from: ${roles.join(', ')}.`;
      message = `"${clip(column.role)}" is not something to name in a file of ${kind}. ${advice}`;
    } else if (settings[role] || (values.length !== 1 && !LIST_ROLES.includes(role))) {
      message = `Name "${role}" once${LIST_ROLES.includes(role) ? '' : ', with a single value'}.`;
    } else if (words && !words.includes(values[0])) {
      message = `After ${role}, write "${words.join('" or "')}".`;
    } else settings[role] = values;
    if (message === undefined) continue;
    problems.error('bad-column', spanOf(column), message);
    return undefined;
  }
  return settings;
}
