import { listOf, OTHERS } from '../../core/agents.js';
import { difference, range } from '../../core/sets.js';
import type { AgentGroup } from '../generated/ast.js';
import { listMention } from '../mentions.js';
import { showName, showNames, type Problem } from '../problem.js';
import { checkedRange } from '../ranges.js';
import type { Scope } from '../scope.js';
import { pointAt, spanOf } from '../spans.js';
import { listedGood, listLength, signBefore } from '../syntax/lists.js';
import { spell, valueOf } from '../syntax/words.js';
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
  let isSound = true;
  for (let place = 0; place < length; place++) {
    if (signBefore(group, place + 1) === '..') {
      isSound = addRange(group, place, listed, tiers, compiler) && isSound;
      while (signBefore(group, place + 1) === '..') place++;
      continue;
    }
    const name = valueOf(listedGood(group, place).text);
    const found = scope.lookUp('value', name);
    const good =
      found?.kind === 'good'
        ? found.index
        : standsForOthers(group, place, scope)
          ? OTHERS
          : names.expect(listMention(group, place), ['good'])?.index;
    isSound &&= good !== undefined && !listed.has(good);
    if (good === undefined) continue;
    if (listed.has(good)) problems.add('error', () => repeated(group, place));
    else if (signBefore(group, place) === '~' && tiers.length > 0) tiers[tiers.length - 1].push(good);
    else tiers.push([good]);
    listed.add(good);
  }
  if (group.only || listed.has(OTHERS) || listed.size === goodNames.length) return tiers;
  if (hasUnlistedLast) return [...tiers, [OTHERS]];
  if (length > 0 && isSound) problems.add('warning', () => incomplete(group, [...listed], goodNames));
  return tiers;
}

/** How many goods the list names, with its ranges written out. None of those can be longer than the goods. */
export function listedCount(group: AgentGroup, goodCount: number): number {
  const length = listLength(group);
  let count = length;
  for (let place = 1; place < length; place++) {
    if (signBefore(group, place) !== '..') continue;
    const [first, last] = [place - 1, place].map((end) => listMention(group, end));
    count += Math.min(checkedRange(first.name, last.name, first.span)?.count ?? 0, goodCount) - 2;
  }
  return count;
}

/**
 * Adds the range that starts at this place, and tells whether it is sound. Its goods come one after another, unless
 * there is a ~ on either side of it. Then all of them are in that tie.
 */
function addRange(
  group: AgentGroup,
  place: number,
  listed: Set<number>,
  tiers: number[][],
  { names, problems }: Compiler,
): boolean {
  const [first, last] = [place, place + 1].map((end) => listMention(group, end));
  const span = { start: first.span.start, end: last.span.end };
  const [before, after] = [place, place + 2].map((end) => signBefore(group, end));
  if (after === '..') {
    problems.error('bad-range', span, 'A range has two ends. Put > between two ranges, as in g1..g5 > g9..g6.');
    return false;
  }
  const range = checkedRange(first.name, last.name, span, problems);
  const goods = range && names.expectRange(range, { ...first, span }, ['good']);
  const again = goods?.find(({ index }) => listed.has(index));
  if (again) {
    const message = `This range takes in ${showName(again.name)}, which is already in the list. Keep it in one place only.`;
    problems.error('repeated-good', span, message);
  }
  if (!goods || again) return false;
  goods.forEach(({ index }, step) => {
    const isTied = before === '~' || (after === '~' && step > 0);
    if (isTied && tiers.length > 0) tiers[tiers.length - 1].push(index);
    else tiers.push([index]);
    listed.add(index);
  });
  return true;
}

function repeated(group: AgentGroup, place: number): Omit<Problem, 'severity'> {
  const { name, span } = listMention(group, place);
  // Where it opens a tie, the > before it must stay for the next good.
  const opensTie = signBefore(group, place + 1) === '~';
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

/** How many goods each agent lists, before `unlisted last` adds the rest. */
export function listedCountsOf(scope: Scope): Int32Array {
  const counts = new Int32Array(scope.agentCount);
  for (const source of scope.agentSources) {
    if ('rows' in source) {
      const { names, agents } = source.rows;
      names.forEach((_, agent) => (counts[source.first + agent] = listOf(agents, agent).length));
    } else {
      const places = range(listLength(source.group));
      const listsAll = places.some((place) => standsForOthers(source.group, place, scope));
      counts.fill(listsAll ? scope.goods.length : listedCount(source.group, scope.goods.length), source.first);
    }
  }
  return counts;
}
