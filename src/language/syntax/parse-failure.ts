import { clip } from '../../text/phrases.js';
import type { Problem } from '../problem.js';
import type { Context } from './context.js';
import { Cursor } from './cursor.js';
import { exampleOf, KEYWORDS, mainForm } from './grammar.js';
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

/** A failure with the tokens on its two sides, which are on one line. */
export interface Mistake extends ParseFailure {
  readonly last: Token;
  readonly found: Token;
  readonly next?: Token;
}

export type Explanation = Pick<Problem, 'message' | 'fixes'> & Partial<Pick<Problem, 'code' | 'span'>>;

/** What a statement of this kind should look like. Where a rule has several first words, it has the user's. */
export function exampleFor({ cursor, tokens: [first] }: Context): string {
  const example = exampleOf(cursor.statement!) ?? `${first.text} …`;
  return example.replace(/^\p{L}+/u, (word) => (word === mainForm(first.kind) ? word : first.kind));
}

/** Whether the token is a keyword that may follow the names of agents. */
export function startsClause({ kind }: Token): boolean {
  return KEYWORDS.has(kind) && Cursor.START.after('agent')?.after('ID')?.after(kind) !== undefined;
}

/** A token as a message quotes it. */
export function shown({ kind, text }: Token): string {
  return kind === 'STRING' ? clip(text) : `"${clip(text)}"`;
}
