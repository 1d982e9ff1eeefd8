import type { AstNode } from 'langium';
import type { Fix } from './problem.js';
import { pointAt, spanOf } from './spans.js';

// Edits that add lines in the manner of the file: with its line breaks and its indentation.

export const INDENT = '  ';

export function lineBreakOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** Adds a statement on a line of its own before another. */
export function statementBefore(statement: AstNode, added: string): Omit<Fix, 'title'> {
  const text = added + lineBreakOf(statement.$cstNode!.root.fullText) + indentationOf(statement);
  return { span: pointAt(spanOf(statement).start), text };
}

/** Adds statements at the end of the text. */
export function linesAtEnd(text: string, added: readonly string[]): Omit<Fix, 'title'> {
  const lineBreak = lineBreakOf(text);
  return {
    span: pointAt(text.length),
    text: (text.endsWith('\n') ? '' : lineBreak) + added.join(lineBreak) + lineBreak,
  };
}

/** Adds rows before the closing brace of a statement. A statement on one line stays on one line. */
export function rowsAtEnd(
  statement: AstNode,
  lastRow: AstNode | undefined,
  added: readonly string[],
): Omit<Fix, 'title'> {
  const { range, root, text, offset, end } = statement.$cstNode!;
  if (lastRow && range.start.line === range.end.line)
    return { span: pointAt(spanOf(lastRow).end), text: added.map((row) => `, ${row}`).join('') };
  const outer = indentationOf(statement);
  const inner =
    lastRow && lastRow.$cstNode!.range.start.line > range.start.line ? indentationOf(lastRow) : outer + INDENT;
  return {
    span: { start: offset + text.slice(0, -1).trimEnd().length, end: end - 1 },
    text: ['', ...added.map((row) => inner + row), outer].join(lineBreakOf(root.fullText)),
  };
}

/** The white space at the start of the line on which a node starts. */
function indentationOf({ $cstNode }: AstNode): string {
  const { root, offset, range } = $cstNode!;
  return /^[ \t]*/.exec(root.fullText.slice(offset - range.start.character, offset))![0];
}
