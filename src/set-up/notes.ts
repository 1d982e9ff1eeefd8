// What the view keeps in comments, since it means nothing to the economy: unused tables, and the draw that was saved.
import type { Span } from '../core/formula/formula.js';
import { literal } from '../data/statement.js';
import { unusedNote } from '../language/first-economy.js';
import type { Parsed } from '../language/syntax/parser.js';
import { valueOf } from '../language/syntax/words.js';
import type { SavedDraw, TableId } from './view-data.js';

const MEANT = 'That is as it should be.';
const TEXT = String.raw`("(?:[^"\\]|\\.)*")`;
const UNUSED = new RegExp(`^// ${TEXT}(?:, sheet ${TEXT},)? is not used[.:]( ${MEANT})?`);
const SAVED = new RegExp(String.raw`^// Saved draw: ${TEXT}, seed ${TEXT}, fingerprint (\S+)`);

type Noted<Value> = { readonly value: Value; readonly span: Span }[];

export function unusedTablesIn(parsed: Parsed): Noted<TableId & { readonly isMeant: boolean }> {
  return notesIn(parsed, UNUSED, ([path, sheet, meant]) => ({
    path: valueOf(path),
    ...(sheet && { sheet: valueOf(sheet) }),
    isMeant: meant !== undefined,
  }));
}

/** For a table that the user has chosen to leave out. */
export function meantNote({ path, sheet }: TableId): string {
  return `${unusedNote(path, sheet)} ${MEANT}`;
}

export function savedDrawsIn(parsed: Parsed): Noted<SavedDraw> {
  return notesIn(parsed, SAVED, ([path, seed, fingerprint]) => ({
    path: valueOf(path),
    seed: valueOf(seed),
    fingerprint,
  }));
}

export function savedDrawNote({ path, seed, fingerprint }: SavedDraw): string {
  return `// Saved draw: ${literal(path)}, seed ${literal(seed)}, fingerprint ${fingerprint}`;
}

function notesIn<Value>({ comments }: Parsed, pattern: RegExp, read: (parts: string[]) => Value): Noted<Value> {
  return comments.flatMap(({ text, start, end }) => {
    const match = pattern.exec(text);
    return match ? { value: read(match.slice(1)), span: { start, end } } : [];
  });
}

/** The paths of all data files, whether they are used or only noted. */
export function pathsNamedIn(parsed: Parsed): string[] {
  const read = parsed.value.statements.flatMap((node) => (node.$type === 'DataImport' ? node.path.text : []));
  return [...read, ...[...unusedTablesIn(parsed), ...savedDrawsIn(parsed)].map(({ value }) => value.path)];
}
