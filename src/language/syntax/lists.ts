import type { AgentGroup, EconomyFile } from '../generated/ast.js';
import type { Token } from './scan.js';
import type { ScannedStatement } from './statements.js';

// Preference lists make up most of a large file, and Langium spends half a kilobyte on each token. So a list is checked
// against the rule PreferenceList while statements are split, reaches Langium as one token, and is read from here.

const statementsOfFile = new WeakMap<EconomyFile, readonly ScannedStatement[]>();

/** The tokens of a whole statement, with its list joined into one name that has the list's text. */
export function withListAsOneToken({ tokens, fitting, listStart, listSize }: ScannedStatement, text: string): Token[] {
  if (listSize === 0) return tokens.slice(0, fitting);
  const first = tokens[listStart];
  const { end } = tokens[listStart + listSize - 1];
  const list = { ...first, text: text.slice(first.start, end), end };
  return [...tokens.slice(0, listStart), list, ...tokens.slice(listStart + listSize, fitting)];
}

/** Keeps the statements that a tree was made from, in its order, for the functions below. */
export function keepLists(file: EconomyFile, statements: readonly ScannedStatement[]): void {
  statementsOfFile.set(file, statements);
}

/** How many names the list has. A range counts as its two ends. */
export function listLength(group: AgentGroup): number {
  return Math.ceil(scanned(group).listSize / 2);
}

/** The token of the good at a place of the list, from 0. */
export function listedGood(group: AgentGroup, place: number): Token {
  const { tokens, listStart } = scanned(group);
  return tokens[listStart + 2 * place];
}

/** The sign before the name at this place: `>`, `~` or `..`. There is none before the first name or after the last. */
export function signBefore(group: AgentGroup, place: number): string | undefined {
  const { tokens, listStart, listSize } = scanned(group);
  return place > 0 && 2 * place < listSize ? tokens[listStart + 2 * place - 1].kind : undefined;
}

function scanned({ $container, $containerIndex }: AgentGroup): ScannedStatement {
  return statementsOfFile.get($container)![$containerIndex!];
}
