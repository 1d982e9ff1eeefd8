import { nearestName } from '../../data/nearest.js';
import { pointAt } from '../spans.js';
import { Cursor } from './cursor.js';
import { exampleOf, mainForm, STATEMENT_WORDS } from './grammar.js';
import { shown, startsClause, type Explanation } from './parse-failure.js';
import { isName, type Token } from './scan.js';
import { clip } from '../wording.js';

/** Explains a line that starts with no statement's keyword. The tokens are those from its start on. */
export function unknownStatement(tokens: readonly Token[], followsStatement: boolean): Explanation {
  const line = tokens.filter(({ line }) => line === tokens[0].line);
  const words = [...new Set([...STATEMENT_WORDS].map(mainForm))];
  const advice = followsStatement ? ' If it continues the line above, a comma, > or another sign is missing.' : '';
  return (
    misspeltKeyword(line) ??
    agentWithoutKeyword(line) ?? {
      message: `No statement starts with ${shown(line[0])}. Start with ${words.slice(0, -1).join(', ')} or ${words.at(-1)}.${advice}`,
    }
  );
}

/** A name that only resembles a keyword, as `net` does `set`, is told apart by what follows it. */
function misspeltKeyword([first, second, , fourth]: readonly (Token | undefined)[]): Explanation | undefined {
  const meant = first?.kind === 'ID' ? nearestName(first.text, STATEMENT_WORDS) : undefined;
  if (!first || !meant) return undefined;
  const isLikely =
    first.text.toLowerCase() === meant ||
    (second?.kind === ':' ? fourth?.kind !== '>' : second && Cursor.START.after(meant)?.after(second.kind));
  if (!isLikely) return undefined;
  return {
    message: `No statement starts with ${shown(first)}. Did you mean "${meant}"?`,
    fixes: [{ title: `Change to ${meant}`, span: first, text: meant }],
  };
}

/** As in `1: a > b` or `Ann, Bo prefer a > b`. */
function agentWithoutKeyword(line: readonly Token[]): Explanation | undefined {
  const count = line.findIndex((token, index) => (index % 2 === 0 ? !isName(token) : token.kind !== ','));
  if (count % 2 !== 1) return undefined;
  const first = line[0];
  const afterNames = line[count];
  const [agent, prefers] = count === 1 ? ['agent', 'prefers'] : ['agents', 'prefer'];
  const message = `If this line gives an agent's preferences, it should look like: ${exampleOf('AgentGroup')}`;
  if (startsClause(afterNames))
    return { message, fixes: [{ title: `Start with "${agent}"`, span: pointAt(first.start), text: `${agent} ` }] };
  if (afterNames.kind !== ':') return undefined;
  const names = line.slice(0, count).filter(isName);
  const start = `${agent} ${names.map(({ text }) => text).join(', ')} ${prefers}`;
  const span = { start: first.start, end: afterNames.end };
  const gap = line.at(count + 1)?.start === span.end ? ' ' : '';
  return { message, fixes: [{ title: `Change to ${clip(start)}`, span, text: start + gap }] };
}
