import { boundsWhere, spelledTiersOf } from './economy.js';
import { compare } from './ratio.js';
import { eatenPartOf, NEVER, totalOf, type Segment, type Share, type TracedResult } from './result.js';
import { AgentBounds, overPeriods } from './rules.js';
import { range } from './sets.js';

/** Why an agent gets no more of one good. */
export type Ending =
  | { readonly kind: 'demand-met' }
  /** With the declared quota that was full, where one is the cause. */
  | { readonly kind: 'ran-out'; readonly stage: number; readonly quota?: number }
  | { readonly kind: 'limit'; readonly limit: number }
  /** The quota of one of the agent's groups is full. */
  | { readonly kind: 'group-quota'; readonly bound: number }
  /** No allocation that is best by the aim gives it any of the tier. */
  | { readonly kind: 'against-aim' }
  /** What is left goes to others, for a minimum, for placing everyone or for the aim. With the declared quota that it fills. */
  | { readonly kind: 'kept'; readonly quota?: number }
  /** The good has room, but the agent is needed for this minimum on goods that it likes less. */
  | { readonly kind: 'needed'; readonly minimum: number };

/** An agent's way through one of its tiers. If the tier was closed when it came to it, the period is empty. */
export interface Visit extends Segment {
  readonly goods: readonly { readonly good: number; readonly ending: Ending }[];
}

/** Tells why agents left their tiers, from the shares and the trace alone. */
export class Endings {
  private knownFullQuotas?: number[][];
  private readonly fullAt = new Map<number, number>();
  private knownMinimums?: ReturnType<typeof boundsWhere>;
  private readonly metBounds = new Map<number, boolean>();
  private readonly groups: AgentBounds;
  readonly bounds: AgentBounds;

  constructor(private readonly result: TracedResult) {
    const { bounds, fixed } = result.economy.rules;
    this.bounds = new AgentBounds(bounds, 'each', fixed);
    this.groups = new AgentBounds(bounds, 'groups');
  }

  /** The agent's tiers, best first: all of them, or only those from which it ate. */
  visits(agent: number, onlyEaten = false): Visit[] {
    const { economy, trace } = this.result;
    const segments = trace.segments(agent);
    const turn = trace.turn(agent);
    const { shares } = eatenPartOf(this.result).row(agent);
    const segmentOf = new Map(segments.map((segment) => [segment.choice, segment]));
    let stage = turn.from;
    return spelledTiersOf(economy, agent).flatMap((goods, choice) => {
      if (onlyEaten && !segmentOf.has(choice)) return [];
      const from = stage;
      stage = segmentOf.get(choice)?.to ?? stage;
      const endingOf = (good: number): Ending => {
        if (stage === turn.to) return { kind: 'demand-met' };
        const ranOutAt = trace.ranOutAt(good);
        const isAgainstAim = trace.isAgainstAim(agent, choice);
        if (ranOutAt !== NEVER && ranOutAt <= (isAgainstAim ? 0 : stage))
          return { kind: 'ran-out', stage: ranOutAt, quota: this.quotaBehind(good) ?? this.fullQuotas()[good]?.[0] };
        const limit = this.fullLimit(
          agent,
          good,
          shares.filter((share) => share.choice <= choice),
        );
        if (limit !== undefined) return { kind: 'limit', limit };
        if (isAgainstAim) return { kind: 'against-aim' };
        const bound = this.groups
          .on(agent, good)
          .find((bound) => economy.rules.bounds[bound].most && this.isJustMet(bound));
        if (bound !== undefined) return { kind: 'group-quota', bound };
        const quota = this.fullQuotas()[good]?.[0];
        const minimum =
          quota === undefined
            ? this.minimumNeeding(
                agent,
                good,
                shares.filter((share) => share.choice > choice),
              )
            : undefined;
        return minimum === undefined ? { kind: 'kept', quota } : { kind: 'needed', minimum };
      };
      return { choice, from, to: stage, goods: goods.map((good) => ({ good, ending: endingOf(good) })) };
    });
  }

  /** The smallest declared quota that held the good and was full when the good ran out. A rank function has none. */
  quotaBehind(good: number): number | undefined {
    return this.fullQuotas()[good]?.find((quota) => this.result.trace.ranOutAt(good) >= this.fullAt.get(quota)!);
  }

  /** For each good, the declared quotas that hold it and are full in the end, smallest first. */
  private fullQuotas(): number[][] {
    if (this.knownFullQuotas) return this.knownFullQuotas;
    const { economy, trace } = this.result;
    const quotas = economy.declaration.kind === 'quotas' ? economy.declaration.quotas : [];
    const totals = eatenPartOf(this.result).totals().numerators;
    const full: number[][] = (this.knownFullQuotas = []);
    for (const quota of range(quotas.length).sort((a, b) => quotas[a].goods.length - quotas[b].goods.length || b - a)) {
      const { goods, capacity } = quotas[quota];
      if (compare(totalOf(this.result, goods), overPeriods(capacity, economy.rules)) !== 0) continue;
      this.fullAt.set(
        quota,
        goods.reduce((last, good) => (totals[good] > 0n ? Math.max(last, trace.ranOutAt(good)) : last), 0),
      );
      for (const good of goods) (full[good] ??= []).push(quota);
    }
    return full;
  }

  /** A minimum that is only just met, and that would lose by moving one of these shares to the good. */
  private minimumNeeding(agent: number, good: number, shares: readonly Share[]): number | undefined {
    this.knownMinimums ??= boundsWhere(
      this.result.economy,
      ({ least, isForEach }) => !isForEach && least !== undefined,
    );
    return this.knownMinimums.find(
      ({ goods, group, index }) =>
        !goods.includes(good) &&
        shares.some((share) => goods.includes(share.good)) &&
        (group?.includes(agent) ?? true) &&
        this.isJustMet(index),
    )?.index;
  }

  /** Whether the total under a quota or a minimum is exactly that. */
  private isJustMet(index: number): boolean {
    if (!this.metBounds.has(index)) {
      const { result } = this;
      const { goods, group, least, most } = result.economy.rules.bounds[index];
      const held = group?.flatMap((agent) => result.row(agent).shares.filter(({ good }) => good === goods[0]));
      const total = held ? result.amount(held.reduce((sum, { amount }) => sum + amount.n, 0n)) : totalOf(result, goods);
      this.metBounds.set(index, compare(total, (most ?? least)!) === 0);
    }
    return this.metBounds.get(index)!;
  }

  private fullLimit(agent: number, good: number, shares: readonly Share[]): number | undefined {
    const d = this.result.denominator;
    return this.bounds.on(agent, good).find((limit) => {
      const most = this.bounds.mostOf(agent, limit);
      const n = shares.reduce(
        (sum, share) => (this.bounds.on(agent, share.good).includes(limit) ? sum + share.amount.n : sum),
        0n,
      );
      return most && compare({ n, d }, most) === 0;
    });
  }
}
