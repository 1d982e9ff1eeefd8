import type { AgentGroup } from '../generated/ast.js';
import { isName, type Token } from './scan.js';
import { PREFER_WORDS, valueOf } from './words.js';

// Preference lists make up most of a large file, and Langium spends half a kilobyte on each token. So it sees only the
// two ends of a list, and the middle, which is plainly well formed, is put back afterwards.

const tokensOfList = new WeakMap<AgentGroup, readonly Token[]>();

/** The statement without each `> name` of its list that another follows. */
export function withoutListMiddle(statement: readonly Token[]): readonly Token[] {
  const isStep = (index: number): boolean => statement[index]?.kind === '>' && isName(statement[index + 1]);
  const first = firstOfList(statement);
  if (first === undefined || !isName(statement[first])) return statement;
  let last = first + 1;
  while (isStep(last) && isStep(last + 2)) last += 2;
  return statement.slice(0, first + 1).concat(statement.slice(last));
}

/** Gives the node its whole list, from the tokens of its statement. */
export function restoreList(group: AgentGroup, statement: readonly Token[]): void {
  const tokens = statement.slice(firstOfList(statement)).filter(isName);
  group.list = tokens.map(({ text }) => valueOf(text));
  tokensOfList.set(group, tokens);
}

export function listToken(group: AgentGroup, place: number): Token {
  return tokensOfList.get(group)![place];
}

function firstOfList(statement: readonly Token[]): number | undefined {
  const prefers = statement.findIndex(({ kind }) => PREFER_WORDS.has(kind));
  return prefers < 0 ? undefined : prefers + (statement[prefers + 1]?.kind === 'only' ? 2 : 1);
}
