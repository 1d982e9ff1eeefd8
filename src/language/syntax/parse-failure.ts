import type { Problem } from '../problem.js';
import type { Token } from './scan.js';

/** Where the parser stopped. */
export interface ParseFailure {
  /** The tokens of the statement before that place. */
  readonly before: readonly Token[];
  /** The token there and those after it, which may belong to the next statement. */
  readonly after: readonly Token[];
  /** The kinds of token that could have come. Empty when the statement was complete. */
  readonly expected: readonly string[];
}

export type Explanation = Pick<Problem, 'message' | 'fixes'> & Partial<Pick<Problem, 'code' | 'span'>>;

/** A statement of each kind, to show what one should look like. */
export const EXAMPLES: Record<string, string> = {
  economy: 'economy "Course seats"',
  goods: 'goods a, b, c',
  set: 'set Science = {a, b}',
  let: 'let seats = 30',
  weight: 'weight size = {a: 3, b: 1/2}',
  agent: 'agent 1 demands 2 prefers a > b > c',
  quota: 'quota {a, b} = 3',
  rank: 'rank(X) = min(2|X|, 3)',
  table: 'rank { {a}: 2, {b}: 2, {a, b}: 3 }',
  allocation: 'allocation proposal { 1: {a: 1/2, b: 1/2} }',
  from: 'agents from "responses.csv" { name: "Student" }',
};
