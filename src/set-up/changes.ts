// What the controls of the view do to the text.
import { Refusal } from '../core/refusal.js';
import { statementLines, withChanges } from '../data/statement.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { unusedNote } from '../language/first-economy.js';
import type { DataImport } from '../language/generated/ast.js';
import { importKind } from '../language/imports.js';
import { spanOf } from '../language/spans.js';
import { parse, type Parsed } from '../language/syntax/parser.js';
import { meantNote, savedDrawNote, savedDrawsIn, unusedTablesIn } from './notes.js';
import { rulesIn, statementOf, questionOf } from './rules.js';
import { spliced, type Splice } from './splicing.js';
import {
  importsIn,
  isSameTable,
  overlap,
  readingFor,
  restated,
  startOf,
  statedSettings,
  statementFor,
  tableOf,
  type DataAccess,
} from './tables.js';
import type { Edit, Rule, TableId, TableUse } from './view-data.js';

type Of<Kind extends Edit['kind']> = Edit & { readonly kind: Kind };

/** The text after the edits, one after another. Throws a `Refusal` if one no longer fits the text. */
export async function changedText(text: string, edits: readonly Edit[], access: DataAccess): Promise<string> {
  let changed = text;
  for (const edit of edits) {
    if (edit.kind !== 'text') {
      const parsed = parse(changed);
      changed = spliced(parsed, await splicesFor(edit, parsed, access));
    } else if (edit.from === changed) changed = edit.to;
    else throw outdated();
  }
  if (edits.some((edit) => edit.kind === 'text' && edit.isExact)) return changed;
  // A draw that has been saved must not depend on a guess, so then even the user's own statements are written out.
  const isFinal = edits.some((edit) => edit.kind === 'savedDraw' && edit.draw);
  const earlier = new Set(importsIn(parse(text)).map(({ $cstNode }) => $cstNode!.text));
  const parsed = parse(changed);
  const written = importsIn(parsed).filter(({ $cstNode }) => isFinal || !earlier.has($cstNode!.text));
  return written.length === 0 ? changed : withRolesWrittenOut(parsed, written, isFinal, access);
}

function outdated(): Refusal {
  return new Refusal('invalid-economy', 'The text has changed in the meantime. Look again, and try once more.');
}

async function splicesFor(edit: Exclude<Edit, Of<'text'>>, parsed: Parsed, access: DataAccess): Promise<Splice[]> {
  const existing = (table: TableUse): DataImport => {
    const statement = statementFor(parsed, table);
    if (!statement) throw outdated();
    return statement;
  };
  switch (edit.kind) {
    case 'rules':
      return ruleSplices(edit, parsed);
    case 'form': {
      const statement = existing(edit.table);
      const file = { name: edit.table.path, bytes: await access.read(edit.table.path) };
      return [restated(statement, await access.run('settingsOfForm', file, importKind(statement), edit.form))];
    }
    case 'settings': {
      const statement = existing(edit.table);
      return [restated(statement, withChanges(statedSettings(statement), edit.changes))];
    }
    case 'use':
      return useSplices(edit, edit.table.use && existing(edit.table), parsed);
    case 'replace':
      return replacementSplices(tableOf(existing(edit.table)), edit.by, parsed, access);
    case 'addFiles': {
      const known = [...importsIn(parsed).map(tableOf), ...unusedTablesIn(parsed).map(({ value }) => value)];
      const paths = edit.paths.filter((path) => known.every((table) => table.path !== path));
      return [{ lines: paths.map((path) => unusedNote(path)) }];
    }
    case 'savedDraw':
      return [{ span: savedDrawsIn(parsed).at(-1)?.span, lines: edit.draw ? [savedDrawNote(edit.draw)] : [] }];
  }
}

/** A statement with several names gives way to one for each name that stays. */
function ruleSplices({ remove = [], add = [] }: Of<'rules'>, parsed: Parsed): Splice[] {
  const removed = new Set(remove.map(statementOf));
  const adding = new Map(add.map((rule) => [questionOf(rule), rule]));
  const unplaced = new Map(adding);
  const splices: Splice[] = [];
  for (const [node, rules = []] of rulesIn(parsed)) {
    const after = rules.flatMap((rule): Rule[] => {
      const question = questionOf(rule);
      if (adding.has(question)) return unplaced.delete(question) ? [adding.get(question)!] : [];
      return removed.has(statementOf(rule)) ? [] : [rule];
    });
    const lines = after.map(statementOf);
    if (lines.join() !== rules.map(statementOf).join()) splices.push({ span: spanOf(node), lines });
  }
  return [...splices, { lines: [...unplaced.values()].map(statementOf) }];
}

function withoutNotesOn(table: TableId, parsed: Parsed): Splice[] {
  return unusedTablesIn(parsed)
    .filter(({ value }) => overlap(value, table))
    .map(({ span }) => ({ span, lines: [] }));
}

function useSplices({ table, use }: Of<'use'>, statement: DataImport | undefined, parsed: Parsed): Splice[] {
  const stated = statement ? statedSettings(statement) : {};
  const isSameKind = use && table.use && [use, table.use].every((each) => startOf(each) !== each);
  const settings = isSameKind
    ? stated
    : withChanges({}, { sheet: table.sheet === undefined ? [] : [table.sheet], encoding: stated.encoding ?? [] });
  const isReadElsewhere = importsIn(parsed).some((other) => other !== statement && isSameTable(tableOf(other), table));
  const lines = use ? [statementLines(startOf(use), table.path, settings)] : isReadElsewhere ? [] : [meantNote(table)];
  return [...withoutNotesOn(table, parsed), { span: statement && spanOf(statement), lines }];
}

/** Every statement that read the old table reads the new one, by the same headings. */
async function replacementSplices(old: TableId, by: TableId, parsed: Parsed, access: DataAccess): Promise<Splice[]> {
  const file = { name: by.path, bytes: await access.read(by.path) };
  const splices: Splice[] = [...withoutNotesOn(by, parsed), { lines: [meantNote(old)] }];
  for (const statement of importsIn(parsed).filter((node) => isSameTable(tableOf(node), old))) {
    const moved = withChanges(statedSettings(statement), { sheet: by.sheet ? [by.sheet] : [], encoding: [] });
    splices.push(
      restated(statement, await access.run('settingsForNewVersion', file, importKind(statement), moved), by.path),
    );
  }
  return splices;
}

/**
 * A statement about which a doubt remains stays as it is, or the doubt would be silenced unasked. Which end of a scale is
 * the best is for the user to say, unless the text `isFinal`.
 */
async function withRolesWrittenOut(
  parsed: Parsed,
  statements: readonly DataImport[],
  isFinal: boolean,
  access: DataAccess,
): Promise<string> {
  const analysis = await analyse(parsed, access.read, access.run);
  const completions = statements.flatMap((statement) => {
    const stated = statedSettings(statement);
    const found = readingFor(statement, analysis)?.complete;
    const complete = found && withChanges(found, isFinal || stated.best ? {} : { best: [] });
    const isNews = complete && Object.values(complete).flat().length > Object.values(stated).flat().length;
    return isNews ? { at: importsIn(parsed).indexOf(statement), ...restated(statement, complete) } : [];
  });
  const completed = spliced(parsed, completions);
  if (completions.every(({ at }) => doubtsAbout(at, analysis).length === 0)) return completed;
  const after = await analyse(parse(completed), access.read, access.run);
  return spliced(
    parsed,
    completions.filter(({ at }) => doubtsAbout(at, analysis).every((code) => doubtsAbout(at, after).includes(code))),
  );
}

/** The codes of the warnings that offer another reading of a data file, given by its place among them. */
function doubtsAbout(at: number, { parsed, problems }: Analysis): string[] {
  const { start } = spanOf(importsIn(parsed)[at].path);
  return problems.flatMap(({ severity, span, fixes, code }) =>
    severity === 'warning' && fixes && span.start === start ? code : [],
  );
}
