import type { Problem } from '../problem.js';
import type { Context } from './context.js';
import { exampleOf, mainForm } from './grammar.js';
import type { Token } from './scan.js';

/** The place where a statement stops following the grammar. */
export interface ParseFailure {
  /** The tokens before that place. */
  readonly context: Context;
  /** The rest of the statement, from the token that does not fit. Empty when the statement stops short. */
  readonly rest: readonly Token[];
  /** The kinds of token of which one had to come. Empty when the statement was whole. */
  readonly required: readonly string[];
}

export type Explanation = Pick<Problem, 'message' | 'fixes'> & Partial<Pick<Problem, 'code' | 'span'>>;

/** What a statement of this kind should look like. Where a rule has several first words, it has the user's. */
export function exampleFor({ cursor, tokens: [first] }: Context): string {
  const example = exampleOf(cursor.statement!) ?? `${first.text} …`;
  return example.replace(/^\p{L}+/u, (word) => (word === mainForm(first.kind) ? word : first.kind));
}
