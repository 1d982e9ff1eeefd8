import type { AgentGroup, EconomyFile } from '../generated/ast.js';
import type { Token } from './scan.js';
import type { ScannedStatement } from './statements.js';

// Preference lists make up most of a large file, and Langium spends half a kilobyte on each token. So a list is checked
// against the rule PreferenceList while statements are split, reaches Langium as one token, and is read from here.

const statementsOfFile = new WeakMap<EconomyFile, readonly ScannedStatement[]>();

/** The tokens of a whole statement, with its list joined into one name that has the list's text. */
export function withListAsOneToken({ tokens, fitting, listStart, listSize }: ScannedStatement, text: string): Token[] {
  if (listSize === 0) return tokens.slice(0, fitting);
  const [first, { end }] = [tokens[listStart], tokens[listStart + listSize - 1]];
  const list = { ...first, text: text.slice(first.start, end), end };
  return [...tokens.slice(0, listStart), list, ...tokens.slice(listStart + listSize, fitting)];
}

/** Keeps the statements that a tree was made from, in its order, for the functions below. */
export function keepLists(file: EconomyFile, statements: readonly ScannedStatement[]): void {
  statementsOfFile.set(file, statements);
}

/** How many goods the list has. */
export function listLength(group: AgentGroup): number {
  return Math.ceil(scanned(group).listSize / 2);
}

/** The token of the good at a place of the list, from 0. */
export function listedGood(group: AgentGroup, place: number): Token {
  const { tokens, listStart } = scanned(group);
  return tokens[listStart + 2 * place];
}

/** Whether the good at this place is tied with the one before it. */
export function isTiedWithPrevious(group: AgentGroup, place: number): boolean {
  const { tokens, listStart } = scanned(group);
  return place > 0 && tokens[listStart + 2 * place - 1].kind === '~';
}

function scanned({ $container, $containerIndex }: AgentGroup): ScannedStatement {
  return statementsOfFile.get($container)![$containerIndex!];
}
