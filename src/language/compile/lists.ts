import { OTHERS } from '../../core/agents.js';
import { difference, range } from '../../core/sets.js';
import type { AgentGroup } from '../generated/ast.js';
import { listMention } from '../mentions.js';
import type { Problem } from '../problem.js';
import type { Scope } from '../scope.js';
import { pointAt, spanOf } from '../spans.js';
import { isTiedWithPrevious, listedGood, listLength } from '../syntax/lists.js';
import { spell, valueOf } from '../syntax/words.js';
import { showName, showNames } from '../wording.js';
import type { Compiler } from './compiler.js';

/** In a list, this word stands for all other goods, unless a good has that name. */
export const OTHERS_WORD = 'others';

export function standsForOthers(group: AgentGroup, place: number, scope: Scope): boolean {
  return listedGood(group, place).text === OTHERS_WORD && scope.lookUp('value', OTHERS_WORD)?.kind !== 'good';
}

/** The tiers of a written list. Under `unlisted last`, a list without "only" goes on to the other goods. */
export function compileList(group: AgentGroup, hasUnlistedLast: boolean, compiler: Compiler): number[][] {
  const { scope, names, problems, goodNames } = compiler;
  const listed = new Set<number>();
  const tiers: number[][] = [];
  const length = listLength(group);
  for (let place = 0; place < length; place++) {
    const name = valueOf(listedGood(group, place).text);
    const found = scope.lookUp('value', name);
    const good =
      found?.kind === 'good'
        ? found.index
        : standsForOthers(group, place, scope)
          ? OTHERS
          : names.expect(listMention(group, place), ['good'])?.index;
    if (good === undefined) continue;
    if (listed.has(good)) problems.add('error', () => repeated(group, place));
    else if (isTiedWithPrevious(group, place) && tiers.length > 0) tiers[tiers.length - 1].push(good);
    else tiers.push([good]);
    listed.add(good);
  }
  if (group.only || listed.has(OTHERS) || listed.size === goodNames.length) return tiers;
  if (hasUnlistedLast) return [...tiers, [OTHERS]];
  if (length > 0 && listed.size === length) problems.add('warning', () => incomplete(group, [...listed], goodNames));
  return tiers;
}

function repeated(group: AgentGroup, place: number): Omit<Problem, 'severity'> {
  const { name, span } = listMention(group, place);
  // Where it opens a tie, the > before it must stay for the next good.
  const opensTie = place + 1 < listLength(group) && isTiedWithPrevious(group, place + 1);
  const removed = opensTie
    ? { start: span.start, end: listedGood(group, place + 1).start }
    : { start: listedGood(group, place - 1).end, end: span.end };
  return {
    code: 'repeated-good',
    span,
    message: `${showName(name)} is already in this list. Keep it in one place only.`,
    fixes: [{ title: `Remove the second ${showName(name)}`, span: removed, text: '' }],
  };
}

function incomplete(
  group: AgentGroup,
  list: readonly number[],
  goodNames: readonly string[],
): Omit<Problem, 'severity'> {
  const left = difference(range(goodNames.length), list).map((good) => goodNames[good]);
  const span = { start: listMention(group, 0).span.start, end: spanOf(group).end };
  const [counts, them] = left.length === 1 ? ['counts', 'it'] : ['count', 'them'];
  return {
    code: 'incomplete-preferences',
    span,
    message: `This list leaves out ${showNames(left)}, which ${counts} as unacceptable. Add ${them} to the list, or write "only" before it if that is meant.`,
    fixes: [
      {
        title: `Append ${showNames(left, 3)}`,
        span: pointAt(span.end),
        text: left.map((name) => ` > ${spell(name)}`).join(''),
      },
      { title: 'Write "only"', span: pointAt(span.start), text: 'only ' },
      ...(left.length > 1 && !goodNames.includes(OTHERS_WORD)
        ? [
            {
              title: 'Append "others", which ties the rest in last place',
              span: pointAt(span.end),
              text: ` > ${OTHERS_WORD}`,
            },
          ]
        : []),
    ],
  };
}
