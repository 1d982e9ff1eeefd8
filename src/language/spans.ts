import type { AstNode } from 'langium';
import type { Span } from './problem.js';

export function spanOf(node: AstNode): Span {
  const { offset, end } = node.$cstNode!;
  return { start: offset, end };
}

/** The word that opens a statement. */
export function keywordSpan(statement: AstNode): Span {
  const { offset, root } = statement.$cstNode!;
  return { start: offset, end: offset + /^\p{L}*/u.exec(root.fullText.slice(offset, offset + 12))![0].length };
}

export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}
