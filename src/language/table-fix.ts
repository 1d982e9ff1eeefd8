import { goodsOfMask } from '../core/sets.js';
import type { LoweredRank } from '../core/validity/table-repair.js';
import { counted } from '../text/counted.js';
import { written } from '../text/numbers.js';
import type { StatedSupply } from './compile/supply.js';
import type { Fix } from './problem.js';
import { spanOf } from './spans.js';
import { clip, showSet } from './wording.js';

const MOST_IN_TITLE = 3;

/** Writes lower ranks into a table. The title names the changes, and if they are too many, a comment marks each. */
export function loweringFix(
  repair: readonly LoweredRank[],
  rows: NonNullable<StatedSupply['rows']>,
  goodNames: readonly string[],
  text: string,
): Fix {
  const changes = repair
    .map(({ mask, rank }) => {
      const { start, end } = spanOf(rows.get(mask)!.value);
      const before = clip(text.slice(start, end).replace(/\s+/g, ' '));
      return { mask, start, end, before, after: written(rank, 'exact') };
    })
    .sort((a, b) => a.start - b.start);
  const named = changes
    .slice(0, MOST_IN_TITLE)
    .map(({ mask, before, after }) => {
      return `${showSet(goodsOfMask(mask, goodNames.length), goodNames)} from ${before} to ${clip(after)}`;
    })
    .join(', ');
  const unnamed = changes.length - MOST_IN_TITLE;
  const pieces = changes.map(({ start, before, after }, index) => {
    const mark = unnamed > 0 ? ` /* was ${before.replaceAll('*/', '* /')} */` : '';
    return text.slice(changes[index - 1]?.end ?? start, start) + after + mark;
  });
  return {
    title: `Lower ${named}${unnamed > 0 ? ` and ${counted(unnamed, 'other rank')}, marking each change` : ''}`,
    span: { start: changes[0].start, end: changes[changes.length - 1].end },
    text: pieces.join(''),
  };
}
