// What the shapes of the polymatroid stand for, in the panel and in a saved figure.
import type { Drawing, DrawnShape } from '../../report/drawing.js';
import type { RowView } from '../../report/panel-data.js';
import { equalsText, textOf } from '../../text/numbers.js';
import type { FigureSubject } from './polytope-drawing.js';
import { holdingsAt, totalsAt } from './replay.js';
import { linesOf } from './words.js';

const page = { left: 30, textLeft: 56, lineHeight: 17, letterWidth: 6 };

export interface KeyEntry {
  /** Absent for a remark. */
  readonly look?: 'body' | 'base' | 'path' | 'now';
  /** A variable stands between asterisks. */
  readonly text: string;
}

export function polytopeKeyOf(
  { overview, replay, numbers, rows }: FigureSubject & { readonly rows: readonly RowView[] },
  isStretched: boolean,
): KeyEntry[] {
  const holdings = rows.map((row) => holdingsAt(row, overview.times, replay));
  // Totals on the way are sums over every row, and the rows of a large economy are not at hand.
  const totals = replay.isEnd || !overview.large ? [...totalsAt(overview, holdings, replay).shares.values()] : [];
  const place = totals.length > 0 ? `, *x* = (${totals.map((total) => textOf(total, numbers)).join(', ')})` : '';
  return [
    { look: 'body', text: 'P(*ρ*), the totals that the supply allows' },
    {
      look: 'base',
      text: `B(*ρ*), the base face, where they add up to *ρ*(*E*) ${equalsText(overview.polytope!.ranks.at(-1)!, numbers)}`,
    },
    { look: 'path', text: 'The path of eating, which turns when it meets a face' },
    { look: 'now', text: `At *t* ${equalsText(replay.time, numbers)}${place}` },
    ...(isStretched ? [{ text: 'The axes have different scales.' }] : []),
  ];
}

export function withKeyBelow(drawing: Drawing, key: readonly KeyEntry[]): Drawing {
  const shapes = [...drawing.shapes];
  let y = drawing.height + page.lineHeight / 2;
  for (const { look, text } of key) {
    if (look) shapes.push(sampleOf(look, y));
    const words = text
      .replaceAll('*', '')
      .split(' ')
      .map((text) => ({ text }));
    for (const line of linesOf(words, (drawing.width - page.textLeft) / page.letterWidth)) {
      shapes.push({
        kind: 'text',
        text: line.map(({ text }) => text).join(' '),
        at: [page.textLeft, y],
        anchor: 'start',
      });
      y += page.lineHeight;
    }
  }
  return { description: drawing.description, width: drawing.width, height: y, shapes };
}

function sampleOf(look: NonNullable<KeyEntry['look']>, y: number): DrawnShape {
  const right = page.left + 18;
  if (look === 'now') return { kind: 'dot', look, at: [(page.left + right) / 2, y], radius: 5 };
  if (look === 'path') return { kind: 'line', look, points: [page.left, right].map((x) => [x, y]) };
  const points = [page.left, right, right, page.left].map((x, corner) => [x, y + (corner < 2 ? -5 : 5)]);
  return { kind: 'area', look, points };
}
