import { compareMoments, momentAsRatio, type Moment } from '../eating/clock.js';
import { approximate } from '../ratio.js';

/** A moment at which some cohorts reach their demand or a limit, whatever the others do. */
export interface Deadline {
  readonly moment: Moment;
  readonly estimate: number;
  readonly cohorts: number[];
}

/** Estimates that differ by more than this are in the right order. */
const CLEARLY_APART = 1e-9;

/** Deadlines in order of time. */
export class Deadlines {
  /** The latest first. */
  private readonly waiting: Deadline[] = [];

  /** `stillMatters` is asked of a deadline before it may end a stage. */
  constructor(private readonly stillMatters: (deadline: Deadline) => boolean) {}

  add(moment: Moment): Deadline {
    const deadline = { moment, estimate: approximate(momentAsRatio(moment)), cohorts: [] };
    let low = 0;
    let high = this.waiting.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareDeadlines(this.waiting[middle], deadline) > 0) low = middle + 1;
      else high = middle;
    }
    this.waiting.splice(low, 0, deadline);
    return deadline;
  }

  next(): Moment | undefined {
    while (this.waiting.length > 0 && !this.stillMatters(this.waiting[this.waiting.length - 1])) this.waiting.pop();
    return this.waiting.at(-1)?.moment;
  }

  /** Removes and gives those that fall on the moment. None may be earlier. */
  takeDue(moment: Moment): Deadline[] {
    const kept = this.waiting.findLastIndex((deadline) => compareMoments(deadline.moment, moment) > 0) + 1;
    return this.waiting.splice(kept);
  }
}

export function compareDeadlines(a: Deadline, b: Deadline): number {
  const gap = a.estimate - b.estimate;
  return Math.abs(gap) > CLEARLY_APART ? gap : compareMoments(a.moment, b.moment);
}
