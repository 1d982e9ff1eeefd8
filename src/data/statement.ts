/** What the braces of a `from` statement can say, as in `agents from "x.csv" { name: "Student", best: "highest" }`. */

const OF_THE_TABLE = ['sheet', 'encoding', 'header', 'turned', 'hidden', 'merged', 'formulas', 'skip'] as const;

/** Completion offers them in this order. */
export const ROLES = {
  goods: ['name', 'quota', 'minimum', 'admits', 'by', 'ignore', ...OF_THE_TABLE],
  places: ['name', 'good', 'units', 'email', ...OF_THE_TABLE],
  quotas: ['name', 'quota', 'minimum', 'members', 'ignore', ...OF_THE_TABLE],
  agents: [
    ...(['name', 'choices', 'grid', 'ranking', 'ticked', 'good', 'position'] as const),
    ...(['best', 'scale', 'unacceptable', 'repeats', 'identity', 'distinct', 'email'] as const),
    ...(['demand', 'priority', 'speed', 'ignore'] as const),
    ...OF_THE_TABLE,
  ],
} as const;

export type FileKind = keyof typeof ROLES;
export type Role = (typeof ROLES)[FileKind][number];

/** The roles that take one of a few words. */
export const ROLE_WORDS: Partial<Record<Role, readonly string[]>> = {
  turned: ['yes', 'no'],
  hidden: ['read', 'skip'],
  merged: ['each'],
  formulas: ['stored'],
  repeats: ['last', 'first', 'all'],
  best: ['highest', 'lowest'],
};

/** The roles that take several values; the others take one. */
export const LIST_ROLES: readonly Role[] = [
  ...(['skip', 'ignore', 'name', 'members', 'identity', 'distinct'] as const),
  ...(['choices', 'grid', 'ticked', 'scale', 'unacceptable'] as const),
];

const WITHOUT_COLUMNS = [...OF_THE_TABLE, 'by', 'repeats', 'best', 'scale', 'unacceptable'] as const;

export type ColumnRole = Exclude<Role, (typeof WITHOUT_COLUMNS)[number]>;

/** The values that a statement gives to each role. */
export type ImportSettings = Partial<Record<Role, readonly string[]>>;

/** The settings whose values are columns. */
export function columnSettings(settings: ImportSettings): [ColumnRole, readonly string[]][] {
  return (Object.entries(settings) as [ColumnRole, readonly string[]][]).filter(
    ([role]) => !WITHOUT_COLUMNS.some((other: Role) => other === role),
  );
}

/** The settings that say which cells make up the table, whatever is read from it. */
export function tableSettings(settings: ImportSettings): ImportSettings {
  return Object.fromEntries(Object.entries(settings).filter(([role]) => OF_THE_TABLE.some((other) => other === role)));
}

/** A change with no values takes its role away. */
export function withChanges(settings: ImportSettings, changes: ImportSettings): ImportSettings {
  return Object.fromEntries(Object.entries({ ...settings, ...changes }).filter(([, values]) => values.length > 0));
}

/** It starts with the kind of file, or with words such as `keep places`. */
export function statementText(start: string, path: string, settings: ImportSettings): string {
  const entries = Object.entries(settings).map(([role, values]) => `${role}: ${values.map(literal).join(', ')}`);
  return `${start} from ${literal(path)}${entries.length > 0 ? ` { ${entries.join(', ')} }` : ''}`;
}

/** A string of the language has no line breaks. Values are matched without regard to spacing, so a space will do. */
export function literal(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\r\n\t]+/g, ' ')}"`;
}
