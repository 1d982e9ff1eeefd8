// The state of the eating at any time, worked out from the trace.
import Fraction from 'fraction.js';
import type { Overview, RowView, SegmentView, ShareView } from '../../report/panel-data.js';
import type { Quantity } from '../../text/numbers.js';
import type { Choices } from '../hosts/host.js';
import { eatenBetween, exactly, inProportion, isZero, sum, zero } from './quantity.js';

export const sliderSteps = 100;

export interface ReplayPoint {
  readonly time: Quantity;
  /** The last stage that has been reached. */
  readonly stage: number;
  /** Whether the time lies strictly between that stage and the next. */
  readonly isBetween: boolean;
  readonly isEnd: boolean;
}

export interface Holdings {
  /** Only the goods that the agent has begun, in the order of eating. */
  readonly shares: ReadonlyMap<number, Quantity>;
  readonly unmet: Quantity;
}

/**
 * A step of the slider moves to a stage time that rounds to it, so the times that matter can be hit exactly.
 * Any other step is half a step clear of every stage, which makes comparing floats safe.
 */
export function replayPointAt(times: readonly Quantity[], wanted: Choices['time']): ReplayPoint {
  const last = times.length - 1;
  const atStage = (stage: number): ReplayPoint => ({
    time: times[stage],
    stage,
    isBetween: false,
    isEnd: stage === last,
  });
  if (wanted.stage !== undefined && wanted.stage in times && partOf(times[wanted.stage], times) === wanted.value)
    return atStage(wanted.stage);

  const step = stepOf(wanted.value);
  if (step <= 0) return atStage(0);
  if (step >= sliderSteps) return atStage(last);
  const nearStage = times.findLastIndex((time) => stepOf(partOf(time, times)) === step);
  if (nearStage >= 0) return atStage(nearStage);
  const stage = times.findLastIndex((time) => stepOf(partOf(time, times)) < step);
  return { time: exactly(new Fraction(step * times[last].value, sliderSteps)), stage, isBetween: true, isEnd: false };
}

/** How far along a time is, from 0 to 1. With several priorities, eating lasts for more than one unit of time. */
export function partOf(time: Quantity, times: readonly Quantity[]): number {
  return time.value / times[times.length - 1].value;
}

export function stepOf(part: number): number {
  return Math.round(part * sliderSteps);
}

export function holdingsAt(row: RowView, times: readonly Quantity[], replay: ReplayPoint): Holdings {
  // Which good of a tier keeps a promise is settled only at the end, so each is shown growing towards its final share.
  const eatenOf = ({ from, to, amount }: Pick<SegmentView, 'from' | 'to' | 'amount'>, share: Quantity): Quantity => {
    if (to <= replay.stage) return share;
    const hasBegun = from < replay.stage || (from === replay.stage && replay.isBetween);
    return hasBegun ? inProportion(eatenBetween(rateOf(row), times[from], replay.time), share, amount) : zero;
  };
  const shares = row.segments.flatMap((segment) =>
    sharesIn(row, segment).map(({ good, share }) => [good, eatenOf(segment, share)] as const),
  );
  const held = new Map(shares.filter(([, share]) => !isZero(share)));
  for (const { good, units } of row.fixed?.holdings ?? [])
    held.set(good, sum([exactly(new Fraction(units)), held.get(good) ?? zero]));
  return {
    shares: held,
    unmet: eatenOf({ from: stoppingStage(row), to: row.turn.to, amount: row.unmet }, row.unmet),
  };
}

function rateOf({ demand, speed, fixed }: RowView): number {
  return speed * (fixed?.holdings ?? []).reduce((rest, { units }) => rest - units, demand);
}

/** What the agent got from the choice that it ate in the segment. */
export function sharesIn(row: RowView, segment: SegmentView): ShareView[] {
  return (row.fixed?.eaten ?? row.shares).filter(({ choice }) => choice === segment.choice);
}

/** The stage from which the agent has nothing left to eat, or has met its demand. */
export function stoppingStage(row: RowView): number {
  return row.segments.at(-1)?.to ?? row.turn.from;
}

/** The column sums of all agents' holdings. Final totals come from the solver, since it has every exact value. */
export function totalsAt(overview: Overview, holdings: readonly Holdings[], replay: ReplayPoint): Holdings {
  const totals = overview.goods.map(({ total, ranOutAt }, good): [number, Quantity] => {
    const isFinal = replay.isEnd || (ranOutAt !== undefined && ranOutAt <= replay.stage);
    return [good, isFinal ? total : sum(holdings.map(({ shares }) => shares.get(good) ?? zero))];
  });
  return {
    shares: new Map(totals),
    unmet: replay.isEnd ? overview.totalUnmet : sum(holdings.map(({ unmet }) => unmet)),
  };
}
