// Changes to a text that keep its comments and its line breaks.
import type { Span } from '../core/formula/formula.js';
import { lineBreakOf } from '../language/insertions.js';
import type { Parsed } from '../language/syntax/parser.js';

/** Lines that take the place of a statement or a note. Without a span, they go at the end. */
export interface Splice {
  readonly span?: Span;
  readonly lines: readonly string[];
}

/** The spans must not overlap. Comments inside a statement move to the lines above it. */
export function spliced({ text, comments }: Parsed, splices: readonly Splice[]): string {
  const lineBreak = lineBreakOf(text);
  const joined = (lines: readonly string[]): string => lines.join('\n').replace(/\r?\n/g, lineBreak);
  const replacing = splices.flatMap(({ span, lines }) => (span ? { span, lines } : []));
  let changed = text;
  for (const { span, lines } of replacing.sort((a, b) => b.span.start - a.span.start)) {
    const inner = comments.filter(({ start }) => span.start < start && start < span.end).map(({ text }) => text);
    const before = changed.slice(0, span.start);
    const after = changed.slice(span.end);
    changed =
      inner.length + lines.length === 0
        ? withoutEmptiedLine(before, after)
        : before + joined([...inner, ...lines, ...(endsInComment(inner, lines) && hasRest(after) ? [''] : [])]) + after;
  }
  const added = splices.flatMap(({ span, lines }) => (span ? [] : lines));
  if (added.length === 0) return changed;
  return changed + (changed === '' || changed.endsWith('\n') ? '' : lineBreak) + joined(added) + lineBreak;
}

function endsInComment(inner: readonly string[], lines: readonly string[]): boolean {
  return (lines.at(-1) ?? inner.at(-1)!).startsWith('//');
}

/** Whether the line goes on, so that a comment before it would swallow something. */
function hasRest(after: string): boolean {
  return /^[ \t]*\S/.test(after);
}

function withoutEmptiedLine(before: string, after: string): string {
  const start = before.lastIndexOf('\n') + 1;
  if (before.slice(start).trim() !== '' || hasRest(after)) return before + after.replace(/^[ \t]+/, '');
  return before.slice(0, start) + after.replace(/^[ \t]*\r?\n?/, '');
}

/** The one stretch in which two texts differ, and what the second has there. It splits no character and no line break. */
export function differenceOf(from: string, to: string): { span: Span; text: string } {
  const isInside = (text: string, at: number): boolean => /^(\r\n|[\ud800-\udbff].)/s.test(text.slice(at - 1, at + 1));
  let start = 0;
  while (start < from.length && from[start] === to[start]) start++;
  if (isInside(from, start) || isInside(to, start)) start--;
  let kept = 0;
  while (start + kept < Math.min(from.length, to.length) && from.at(-1 - kept) === to.at(-1 - kept)) kept++;
  if (kept > 0 && (isInside(from, from.length - kept) || isInside(to, to.length - kept))) kept--;
  return { span: { start, end: from.length - kept }, text: to.slice(start, to.length - kept) };
}
