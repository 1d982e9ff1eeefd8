import { spelledTiersOf } from './economy.js';
import { compare } from './ratio.js';
import { NEVER, totalOf, type Segment, type Share, type TracedResult } from './result.js';
import { AgentBounds } from './rules.js';
import { range } from './sets.js';

/** Why an agent gets no more of one good. */
export type Ending =
  | { readonly kind: 'demand-met' }
  /** With the declared quota that was full, where one is the cause. */
  | { readonly kind: 'ran-out'; readonly stage: number; readonly quota?: number }
  | { readonly kind: 'limit'; readonly limit: number }
  /** Something is left, but it or the agent is needed for a minimum or for placing everyone. */
  | { readonly kind: 'kept' };

/** An agent's way through one of its tiers. If the tier was closed when it came to it, the period is empty. */
export interface Visit extends Segment {
  readonly goods: readonly { readonly good: number; readonly ending: Ending }[];
}

/** Tells why agents left their tiers, from the shares and the trace alone. */
export class Endings {
  private knownQuotas?: (number | undefined)[];
  private knownBounds?: AgentBounds;

  constructor(private readonly result: TracedResult) {}

  /** The agent's tiers, best first: all of them, or only those from which it ate. */
  visits(agent: number, onlyEaten = false): Visit[] {
    const { economy, trace } = this.result;
    const segments = trace.segments(agent);
    const turn = trace.turn(agent);
    const { shares } = this.result.row(agent);
    const segmentOf = new Map(segments.map((segment) => [segment.choice, segment]));
    let stage = turn.from;
    return spelledTiersOf(economy, agent).flatMap((goods, choice) => {
      if (onlyEaten && !segmentOf.has(choice)) return [];
      const from = stage;
      stage = segmentOf.get(choice)?.to ?? stage;
      const endingOf = (good: number): Ending => {
        if (stage === turn.to) return { kind: 'demand-met' };
        const ranOutAt = trace.ranOutAt[good];
        if (ranOutAt !== NEVER && ranOutAt <= stage)
          return { kind: 'ran-out', stage: ranOutAt, quota: this.quotaBehind(good) };
        const limit = this.fullLimit(
          agent,
          good,
          shares.filter((share) => share.choice <= choice),
        );
        return limit === undefined ? { kind: 'kept' } : { kind: 'limit', limit };
      };
      return { choice, from, to: stage, goods: goods.map((good) => ({ good, ending: endingOf(good) })) };
    });
  }

  /** The smallest declared quota that held the good and was full when the good ran out. A rank function has none. */
  quotaBehind(good: number): number | undefined {
    return (this.knownQuotas ??= this.quotasBehindAll())[good];
  }

  private quotasBehindAll(): (number | undefined)[] {
    const { economy, trace } = this.result;
    if (economy.declaration.kind !== 'quotas') return [];
    const { quotas } = economy.declaration;
    const totals = this.result.totals().numerators;
    const behind = economy.goodNames.map((): number | undefined => undefined);
    for (const quota of range(quotas.length).sort((a, b) => quotas[b].goods.length - quotas[a].goods.length)) {
      const { goods, capacity } = quotas[quota];
      if (compare(totalOf(this.result, goods), capacity) !== 0) continue;
      const fullAt = goods.reduce((last, good) => (totals[good] > 0n ? Math.max(last, trace.ranOutAt[good]) : last), 0);
      for (const good of goods) if (trace.ranOutAt[good] >= fullAt) behind[good] = quota;
    }
    return behind;
  }

  private fullLimit(agent: number, good: number, shares: readonly Share[]): number | undefined {
    const { economy, denominator: d } = this.result;
    const own = (this.knownBounds ??= new AgentBounds(economy.rules.bounds, 'each'));
    return own.on(agent, good).find((limit) => {
      const { most } = economy.rules.bounds[limit];
      const n = shares.reduce(
        (sum, share) => (own.on(agent, share.good).includes(limit) ? sum + share.amount.n : sum),
        0n,
      );
      return most && compare({ n, d }, most) === 0;
    });
  }
}
