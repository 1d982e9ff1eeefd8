// The state of the eating at any time, worked out from the trace.
import Fraction from 'fraction.js';
import type { Overview, RowView, SegmentView, ShareView } from '../../report/panel-data.js';
import type { Quantity } from '../../text/numbers.js';
import type { Choices } from '../hosts/host.js';
import { eatenBetween, exactly, isZero, sum, zero } from './quantity.js';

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
  if (wanted.stage !== undefined && times[wanted.stage]?.value === wanted.value) return atStage(wanted.stage);

  const step = stepOf(wanted.value);
  if (step <= 0) return atStage(0);
  if (step >= sliderSteps) return atStage(last);
  const nearStage = times.findLastIndex((time) => stepOf(time.value) === step);
  if (nearStage >= 0) return atStage(nearStage);
  const stage = times.findLastIndex((time) => stepOf(time.value) < step);
  return { time: exactly(new Fraction(step, sliderSteps)), stage, isBetween: true, isEnd: false };
}

export function stepOf(time: number): number {
  return Math.round(time * sliderSteps);
}

export function holdingsAt(row: RowView, times: readonly Quantity[], replay: ReplayPoint): Holdings {
  const eatenOf = ({ from, to }: Omit<SegmentView, 'choice'>, share: Quantity): Quantity => {
    if (to <= replay.stage) return share;
    const hasBegun = from < replay.stage || (from === replay.stage && replay.isBetween);
    return hasBegun ? eatenBetween(row.demand, times[from], replay.time) : zero;
  };
  const shares = row.segments.flatMap((segment) =>
    sharesIn(row, segment).map(({ good, share }) => [good, eatenOf(segment, share)] as const),
  );
  return {
    shares: new Map(shares.filter(([, share]) => !isZero(share))),
    unmet: eatenOf({ from: stoppingStage(row), to: times.length - 1 }, row.unmet),
  };
}

/** What the agent got from the choice that it ate in the segment. */
export function sharesIn(row: RowView, segment: SegmentView): ShareView[] {
  return row.shares.filter(({ choice }) => choice === segment.choice);
}

/** The stage from which the agent has nothing left to eat, or else the last one. */
export function stoppingStage(row: RowView): number {
  return row.segments.at(-1)?.to ?? 0;
}

/** The column sums of all agents' holdings. Final totals come from the solver, since it has every exact value. */
export function totalsAt(overview: Overview, holdings: readonly Holdings[], replay: ReplayPoint): Holdings {
  const totals = overview.goods.map(({ total, exhaustedAt }, good): [number, Quantity] => {
    const isFinal = replay.isEnd || (exhaustedAt !== undefined && exhaustedAt <= replay.stage);
    return [good, isFinal ? total : sum(holdings.map(({ shares }) => shares.get(good) ?? zero))];
  });
  return {
    shares: new Map(totals),
    unmet: replay.isEnd ? overview.totalUnmet : sum(holdings.map(({ unmet }) => unmet)),
  };
}
