import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { mainForm } from '../../language/syntax/grammar.js';
import type { Snapshot } from '../places.js';

interface Block {
  /** Blocks of one group on consecutive lines fold together. */
  readonly group: string;
  readonly startLine: number;
  readonly endLine: number;
}

/** Folds long statements, runs of one-line statements of a kind, and comments. */
export function foldingRanges({ analysis: { parsed }, document: { text } }: Snapshot): FoldingRange[] {
  const statements = parsed.statements.map((tokens): Block => {
    const first = tokens[0];
    const last = tokens[tokens.length - 1];
    const isLong = last.line > first.line;
    // A closing brace on a line of its own stays in view.
    const endLine =
      isLong && last.kind === '}' && tokens[tokens.length - 2].line < last.line ? last.line - 1 : last.line;
    return { group: isLong ? `${first.start}` : mainForm(first.kind), startLine: first.line, endLine };
  });
  const comments = parsed.comments
    .filter(({ start, column }) => parsed.text.slice(start - column, start).trim() === '')
    .map(({ line, end }): Block => ({ group: 'comment', startLine: line, endLine: text.positionAt(end).line }));
  return [...runsOf(statements), ...runsOf(comments).map((range) => ({ ...range, kind: FoldingRangeKind.Comment }))];
}

function runsOf(blocks: readonly Block[]): FoldingRange[] {
  const runs: Block[] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    if (last?.group === block.group && block.startLine <= last.endLine + 1)
      runs[runs.length - 1] = { ...last, endLine: block.endLine };
    else runs.push(block);
  }
  return runs
    .filter(({ startLine, endLine }) => endLine > startLine)
    .map(({ startLine, endLine }) => ({ startLine, endLine }));
}
