/** What the braces of a `from` statement can say, as in `agents from "x.csv" { name: "Student", best: "highest" }`. */

const OF_THE_CELLS = ['sheet', 'encoding', 'header', 'turned', 'hidden', 'merged', 'formulas', 'skip'] as const;
const OF_THE_TABLE = [...OF_THE_CELLS, 'where'] as const;

/** The roles that say, for one set of rows that may be one person, which of them count. */
export const OWN_ANSWERS = ['last', 'first', 'all'] as const;

/** Completion offers them in this order. */
export const ROLES = {
  goods: ['name', 'quota', 'minimum', 'admits', 'by', 'show', 'ignore', ...OF_THE_TABLE],
  places: ['name', 'good', 'units', 'email', ...OF_THE_TABLE],
  quotas: ['name', 'quota', 'minimum', 'members', 'ignore', ...OF_THE_TABLE],
  agents: [
    ...(['name', 'choices', 'grid', 'ranking', 'ticked', 'good', 'position'] as const),
    ...(['best', 'scale', 'unacceptable', 'blank', 'unnamed', 'repeats', ...OWN_ANSWERS] as const),
    ...(['identity', 'distinct', 'email', 'demand', 'priority', 'speed', 'fixed', 'places', 'show', 'ignore'] as const),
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
  unnamed: ['row'],
  formulas: ['stored'],
  repeats: OWN_ANSWERS,
  best: ['highest', 'lowest'],
};

/** The roles that take several values; the others take one. */
export const LIST_ROLES: readonly Role[] = [
  ...(['skip', 'where', 'show', 'ignore', 'name', 'members', 'identity', 'distinct'] as const),
  ...(['choices', 'grid', 'ticked', 'scale', 'unacceptable', 'blank', ...OWN_ANSWERS] as const),
];

const WITHOUT_COLUMNS = [
  ...OF_THE_CELLS,
  ...(['by', 'unnamed', 'repeats', ...OWN_ANSWERS, 'best', 'scale', 'unacceptable', 'blank', 'places'] as const),
] as const;

export type ColumnRole = Exclude<Role, (typeof WITHOUT_COLUMNS)[number]>;

/** The values that a statement gives to each role. */
export type ImportSettings = Partial<Record<Role, readonly string[]>>;

/** The settings whose values are columns. Of `where`, only the first is one. */
export function columnSettings(settings: ImportSettings): [ColumnRole, readonly string[]][] {
  return (Object.entries(settings) as [ColumnRole, readonly string[]][])
    .filter(([role]) => !WITHOUT_COLUMNS.some((other: Role) => other === role))
    .map(([role, values]) => [role, role === 'where' ? values.slice(0, 1) : values]);
}

/** The settings that say which cells make up the table, whatever is read from it. */
export function tableSettings(settings: ImportSettings): ImportSettings {
  return Object.fromEntries(Object.entries(settings).filter(([role]) => OF_THE_TABLE.some((other) => other === role)));
}

/** A change with no values takes its role away. */
export function withChanges(settings: ImportSettings, changes: ImportSettings): ImportSettings {
  return Object.fromEntries(Object.entries({ ...settings, ...changes }).filter(([, values]) => values.length > 0));
}

/** In the order in which a statement is easiest to read: what makes up the table, and then what is read from it. */
export function inReadingOrder(kind: FileKind, settings: ImportSettings): ImportSettings {
  const roles = [...new Set<Role>([...OF_THE_TABLE, ...ROLES[kind]])];
  return Object.fromEntries(roles.flatMap((role) => (settings[role]?.length ? [[role, settings[role]]] : [])));
}

/** It starts with the kind of file, or with words such as `keep places`. */
export function statementText(start: string, path: string, settings: ImportSettings): string {
  const entries = entriesOf(settings);
  return `${start} from ${literal(path)}${entries.length > 0 ? ` { ${entries.join(', ')} }` : ''}`;
}

/** The same with one role to a line, as the formatter leaves it. */
export function statementLines(start: string, path: string, settings: ImportSettings): string {
  const lines = entriesOf(settings).map((entry) => `  ${entry}\n`);
  return `${start} from ${literal(path)}${lines.length > 0 ? ` {\n${lines.join('')}}` : ''}`;
}

function entriesOf(settings: ImportSettings): string[] {
  return Object.entries(settings).map(([role, values]) => `${role}: ${values.map(literal).join(', ')}`);
}

/** A string of the language has no line breaks. Values are matched without regard to spacing, so a space will do. */
export function onOneLine(text: string): string {
  return text.replace(/[\r\n\t]+/g, ' ');
}

export function literal(text: string): string {
  return `"${onOneLine(text).replace(/["\\]/g, '\\$&')}"`;
}
