import { NEVER, type Period, type Row, type Segment } from '../result.js';
import { closingStagesIn, EatenSums, StagedResult, type ClosingStages } from './stage-amounts.js';

type SegmentOfGood = Segment & { readonly good: number };

/** The schedule of Algorithm 1 as a result. A share is a demand times the gap between two stage times, so none is stored. */
export class ScheduleResult extends StagedResult {
  private readonly lastStage = this.schedule.times.numerators.length - 1;

  closingStages(): ClosingStages {
    return closingStagesIn(this.schedule);
  }

  row(agent: number): Row {
    const demand = this.economy.agents.demands[agent];
    const segments = this.segments(agent);
    return {
      shares: segments.map(({ good, choice, from, to }) => ({
        good,
        choice,
        amount: this.amounts.eaten(from, to, demand),
      })),
      unmet: this.amounts.eaten(segments.at(-1)?.to ?? 0, this.lastStage, demand),
    };
  }

  protected turn(): Period {
    return { from: 0, to: this.lastStage };
  }

  protected segments(agent: number): SegmentOfGood[] {
    const { lists, listStarts } = this.economy.agents;
    const start = listStarts[agent];
    const end = listStarts[agent + 1];
    const segments: SegmentOfGood[] = [];
    for (let place = start, from = 0; place < end && from < this.lastStage; place++) {
      const good = lists[place];
      const exhaustedAt = this.schedule.exhaustedAt[good];
      const to = exhaustedAt === NEVER ? this.lastStage : exhaustedAt;
      if (to <= from) continue;
      segments.push({ good, choice: place - start, from, to });
      from = to;
    }
    return segments;
  }

  protected sumBy(key: 'good' | 'choice'): bigint[] {
    const sums = new EatenSums(this.schedule.exhaustedAt.length);
    this.economy.agents.demands.forEach((demand, agent) => {
      for (const segment of this.segments(agent)) sums.add(segment[key], segment, demand);
    });
    return sums.numerators(this.schedule.times);
  }
}
