// The timeline as shapes, for print, and what it has in common with the one in the panel.
import type { Drawing, DrawnShape, Look } from '../../report/drawing.js';
import type { RowView } from '../../report/panel-data.js';
import { shareText, textOf, type NumberStyle, type Quantity } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import { coloursAlong, coloursOfGoods, type Piece } from './colours.js';
import type { FigureSubject } from './polytope-drawing.js';
import { isZero } from './quantity.js';
import { partOf, sharesIn, stoppingStage } from './replay.js';
import { abridged } from './words.js';

export const mostStageLines = 16;
/** A generous guess in pixels, to leave out labels that would collide or be cut. */
export const letterWidth = 8.5;

const page = { width: 430, top: 26, right: 10, rowHeight: 26, barHeight: 22, letterWidth: 7 };
const longestName = 14;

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

/** It stops at the time of the slider and keeps its size, so that figures of several times can follow one another. */
export function timelineDrawing({ overview, replay, numbers }: FigureSubject, rows: readonly RowView[]): Drawing {
  const { times, goods, agentCount } = overview;
  const names = rows.map(({ name }) => abridged(name, longestName));
  const left = 12 + letterWidth * Math.max(1, ...names.map((name) => [...name].length));
  const length = page.width - page.right - left;
  const bottom = page.top + rows.length * page.rowHeight;
  const xOf = (time: Quantity): number => left + length * partOf(time, times);
  const goodColours = coloursOfGoods(rows.map(piecesOf), goods.length);

  const bar = (row: RowView, index: number): DrawnShape[] => {
    const y = page.top + (index + 0.5) * page.rowHeight;
    const piece = (look: Look, from: number, to: number, name: string, amount: Quantity): DrawnShape[] => {
      const start = xOf(times[from]);
      const end = Math.min(xOf(times[to]), xOf(replay.time));
      if (end <= start) return [];
      const room = Math.floor((end - start - 4) / page.letterWidth);
      const full = `${name}: ${shareText(amount, numbers)}`;
      const text = to <= replay.stage && full.length <= room ? full : abridged(name, room);
      const top = y - page.barHeight / 2;
      const low = y + page.barHeight / 2;
      const corners = [start, end, end, start].map((x, corner) => [x, corner < 2 ? top : low]);
      const shapes: DrawnShape[] = [{ kind: 'area', look, points: corners }];
      return text === '' ? shapes : [...shapes, { kind: 'text', text, at: [(start + end) / 2, y], anchor: 'middle' }];
    };
    const colours = coloursAlong(piecesOf(row), goodColours);
    return [
      { kind: 'text', text: names[index], at: [left - 8, y], anchor: 'end', isBold: true },
      ...row.segments.flatMap((segment, place) => {
        const eaten = sharesIn(row, segment).map(({ good }) => goods[good].name);
        return piece(`colour-${colours[place]}` as Look, segment.from, segment.to, eaten.join(' ~ '), segment.amount);
      }),
      ...(isZero(row.unmet) ? [] : piece('unmet', stoppingStage(row), row.turn.to, 'unmet', row.unmet)),
    ];
  };
  const line = (look: Look, x1: number, y1: number, x2: number, y2: number): DrawnShape => ({
    kind: 'line',
    look,
    points: [
      [x1, y1],
      [x2, y2],
    ],
  });
  const axisY = page.top - 3;
  const shapes: DrawnShape[] = [
    line('edge', left, axisY, left + length, axisY),
    ...timeLabelsOf(times, numbers, length).flatMap(({ stage, text }): DrawnShape[] => [
      line('edge', xOf(times[stage]), axisY - 4, xOf(times[stage]), axisY),
      { kind: 'text', text, at: [xOf(times[stage]), axisY - 13], anchor: 'middle' },
    ]),
    ...(times.length <= mostStageLines ? times : []).map((time) => line('plumb', xOf(time), axisY, xOf(time), bottom)),
    ...rows.flatMap(bar),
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
