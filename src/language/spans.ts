// Apart from problem.ts, whose types are the library's too. Its users do not have Langium.
import { CstUtils, type AstNode } from 'langium';
import type { Span } from '../core/formula/formula.js';

export function spanOf(node: AstNode): Span {
  const { offset, end } = node.$cstNode!;
  return { start: offset, end };
}

/** The word that opens a statement, or the first end of a range. */
export function keywordSpan(statement: AstNode): Span {
  const { offset, end } = CstUtils.flattenCst(statement.$cstNode!).head()!;
  return { start: offset, end };
}

export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}
