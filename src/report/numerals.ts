import type { Link } from '../core/eating/schedule.js';
import type { Ratio } from '../core/ratio.js';
import { fractionText, written, type Notation } from './numbers.js';
import type { Period, Solution } from './solution.js';

/** Few enough texts to keep, whatever their length. */
const MOST_CACHED_CHARACTERS = 2 ** 27;

/** Writes the numbers of a solution in one notation. Many agents have the same share, which is then written once. */
export class Numerals {
  readonly zero: string;
  private readonly texts = new Map<number, Map<number, string>>();
  private cachedCharacters = 0;

  constructor(
    private readonly solution: Solution,
    readonly notation: Notation,
  ) {
    this.zero = written({ n: 0n, d: 1n }, notation);
  }

  share(agent: number, period: Period): string {
    const demand = this.solution.economy.agents.demands[agent];
    let texts = this.texts.get(demand);
    if (!texts) this.texts.set(demand, (texts = new Map()));
    const key = period.from * this.solution.schedule.growth.length + period.to;
    let text = texts.get(key);
    if (text === undefined) {
      text = this.amount(this.solution.share(agent, period), period.to);
      if ((this.cachedCharacters += text.length + 32) < MOST_CACHED_CHARACTERS) texts.set(key, text);
    }
    return text;
  }

  time(stage: number): string {
    return this.amount(this.solution.time(stage), stage);
  }

  /** For a value over the schedule's denominator, made of the times up to the stage. */
  amount(value: Ratio, stage?: number): string {
    return this.notation === 'exact'
      ? fractionText(this.solution.reducer.reduce(value.n, stage))
      : written(value, this.notation);
  }

  rank({ rank }: Link): string {
    return written(rank, this.notation);
  }

  /** The agent's row of the matrix. */
  row(agent: number): string[] {
    const cells = new Array<string>(this.solution.economy.goodNames.length).fill(this.zero);
    for (const bite of this.solution.bites(agent)) cells[bite.good] = this.share(agent, bite);
    return cells;
  }

  unmet(agent: number): string {
    return this.share(agent, this.solution.hunger(this.solution.bites(agent)));
  }
}
