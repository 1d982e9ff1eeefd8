// The timeline as shapes, for print, and what it has in common with the one in the panel.
import type { Drawing, DrawnShape, Look } from '../../report/drawing.js';
import type { RowView } from '../../report/panel-data.js';
import { shareText, textOf, type NumberStyle, type Quantity } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import { coloursAlong, coloursOfGoods, type Piece } from './colours.js';
import type { FigureSubject } from './polytope-drawing.js';
import { isZero } from './quantity.js';
import { partOf, sharesIn, stoppingStage } from './replay.js';
import { abridged, linesOf } from './words.js';

export const mostStageLines = 16;
/** A generous guess in pixels, to leave out labels that would collide or be cut. */
export const letterWidth = 8.5;

const page = { width: 430, top: 26, right: 10, rowHeight: 26, barHeight: 22, lineHeight: 15, letterWidth: 7 };
const longestName = 14;
const longestNameBelow = 36;

/** The first and last times, and those between that have room on an axis of this width. */
export function timeLabelsOf(
  times: readonly Quantity[],
  numbers: NumberStyle,
  width: number,
): { stage: number; text: string; part: number }[] {
  let freeFrom = 0;
  return times.flatMap((time, stage) => {
    const text = textOf(time, numbers);
    const part = partOf(time, times);
    const centre = part * width;
    const reach = (text.length * letterWidth) / 2 + 5;
    const fits = centre - reach >= freeFrom && centre + reach <= width - letterWidth;
    if (stage > 0 && stage < times.length - 1 && !fits) return [];
    freeFrom = centre + reach;
    return [{ stage, text, part }];
  });
}

export function piecesOf(row: RowView): Piece[] {
  return row.segments.map((segment) => ({ ...segment, good: sharesIn(row, segment)[0].good }));
}

/**
 * It stops at the time of the slider and keeps its size, so that figures of several times can follow one another.
 * A share that has no room in its piece stands below the bar.
 */
export function timelineDrawing({ overview, replay, numbers }: FigureSubject, rows: readonly RowView[]): Drawing {
  const { times, goods, agentCount } = overview;
  const names = rows.map(({ name }) => abridged(name, longestName));
  const left = 12 + letterWidth * Math.max(1, ...names.map((name) => [...name].length));
  const length = page.width - page.right - left;
  const xOf = (time: Quantity): number => left + length * partOf(time, times);
  const goodColours = coloursOfGoods(rows.map(piecesOf), goods.length);
  const roomBetween = (start: number, end: number): number => Math.floor((end - start - 4) / page.letterWidth);

  let bottom = page.top;
  const bars = rows.flatMap((row, index): DrawnShape[] => {
    const y = bottom + page.rowHeight / 2;
    const colours = coloursAlong(piecesOf(row), goodColours);
    const pieces = [
      ...row.segments.map((segment, place) => ({
        ...segment,
        look: `colour-${colours[place]}` as Look,
        name: sharesIn(row, segment)
          .map(({ good }) => goods[good].name)
          .join(' ~ '),
      })),
      ...(isZero(row.unmet)
        ? []
        : [{ look: 'unmet' as Look, name: 'unmet', from: stoppingStage(row), to: row.turn.to, amount: row.unmet }]),
    ].map(({ look, name, from, to, amount }) => {
      const share = shareText(amount, numbers);
      const start = xOf(times[from]);
      const fits = `${name}: ${share}`.length <= roomBetween(start, xOf(times[to]));
      const end = Math.min(xOf(times[to]), xOf(replay.time));
      return { look, name, share, start, end, fits, isOver: to <= replay.stage };
    });
    const below = linesOf(
      pieces.flatMap(({ name, share, fits, isOver }) =>
        fits ? [] : { text: `${abridged(name, longestNameBelow)}: ${share},`, isOver },
      ),
      roomBetween(0, length),
    );
    bottom += page.rowHeight + below.length * page.lineHeight;
    return [
      { kind: 'text', text: names[index], at: [left - 8, y], anchor: 'end', isBold: true },
      ...pieces.flatMap(({ look, name, share, start, end, fits, isOver }): DrawnShape[] => {
        if (end <= start) return [];
        const text = fits && isOver ? `${name}: ${share}` : abridged(name, roomBetween(start, end));
        const points = [start, end, end, start].map((x, corner) => [x, y + (corner < 2 ? -0.5 : 0.5) * page.barHeight]);
        const area: DrawnShape = { kind: 'area', look, points };
        return text === '' ? [area] : [area, { kind: 'text', text, at: [(start + end) / 2, y], anchor: 'middle' }];
      }),
      ...below.flatMap((parts, line): DrawnShape[] => {
        const text = parts
          .flatMap(({ text, isOver }) => (isOver ? text : []))
          .join(' ')
          .slice(0, -1);
        const at = [left, y + page.barHeight / 2 + (line + 0.6) * page.lineHeight];
        return text === '' ? [] : [{ kind: 'text', text, at, anchor: 'start' }];
      }),
    ];
  });
  const line = (look: Look, x1: number, y1: number, x2: number, y2: number): DrawnShape => ({
    kind: 'line',
    look,
    points: [
      [x1, y1],
      [x2, y2],
    ],
  });
  const axisY = page.top - 3;
  // They would run through any text below a bar.
  const hasStageLines = times.length <= mostStageLines && bottom === page.top + rows.length * page.rowHeight;
  const shapes: DrawnShape[] = [
    line('edge', left, axisY, left + length, axisY),
    ...timeLabelsOf(times, numbers, length).flatMap(({ stage, text }): DrawnShape[] => [
      line('edge', xOf(times[stage]), axisY - 4, xOf(times[stage]), axisY),
      { kind: 'text', text, at: [xOf(times[stage]), axisY - 13], anchor: 'middle' },
    ]),
    ...(hasStageLines ? times : []).map((time) => line('plumb', xOf(time), axisY, xOf(time), bottom)),
    ...bars,
  ];
  const isPart = rows.length < agentCount;
  if (isPart) {
    const text = `${counted(rows.length)} of ${counted(agentCount, 'agent')}`;
    shapes.push({ kind: 'text', text, at: [left + length, bottom + 12], anchor: 'end' });
  }
  return {
    description: 'What each agent eats, over time',
    width: page.width,
    height: bottom + (isPart ? 24 : 4),
    shapes,
  };
}
