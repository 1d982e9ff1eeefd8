// Why the reader of a letter had no more of a choice. Each clause holds however ties are split.
import { priorityOf } from '../core/agents.js';
import { claimantsIn, type Claimants } from '../core/claims.js';
import type { Economy } from '../core/economy.js';
import type { Visit } from '../core/endings.js';
import { fixedTotalsOf } from '../core/fixed-units.js';
import { add, compare, ONE, type Ratio } from '../core/ratio.js';
import { eatenPartOf, type Result, type TracedResult } from '../core/result.js';
import { range } from '../core/sets.js';
import {
  boundText,
  byReason,
  declaredQuota,
  floorPurposes,
  ruleText,
  sharedQuota,
  THE_AIM,
  type EndedGoods,
} from '../text/endings.js';
import { placesText } from '../text/numbers.js';
import { counted, goodsText } from '../text/phrases.js';

const MOST_CAUSES = 3;
const MOST_NAMES = 6;

export const STRONGER_CLAIM = 'a stronger claim';

/** One choice of the reader, or several in a row that take one sentence. */
export interface Choice {
  readonly agent: number;
  /** From 0, as the agent stated them. Undefined for the goods that it did not list. */
  readonly first: number | undefined;
  readonly last: number | undefined;
  /** The last tier that it holds, in the list that was solved. */
  readonly tier: number;
  readonly goods: Visit['goods'];
  readonly amount: Ratio;
}

export function namesText(goods: readonly number[], { goodNames }: Economy): string {
  return goodsText(goods, goodNames, MOST_NAMES);
}

export class Causes {
  private knownClaimants?: Claimants[];
  private knownFixedTotals?: number[];

  /** `withoutFloors` is the result of the same economy without its floors and its aim, if it has any. */
  constructor(
    private readonly result: TracedResult,
    private readonly withoutFloors: Result | undefined,
  ) {}

  /** Clauses with no full stop. */
  of(choice: Choice): string {
    const reasons = byReason(choice, this.result.economy);
    const served = reasons.filter(({ ending }) => ending.kind === 'demand-met');
    const alike = served.length > 0 ? served : reasons;
    const clauses = alike.slice(0, MOST_CAUSES).map((ended) => this.clause(ended, choice));
    return clauses.join('; ') + (alike.length > MOST_CAUSES ? '; and so on for the others' : '');
  }

  /** The commonest case has the plainest reason, and it is the only one in which a count explains the chance. */
  evenSplit({ first, goods: [{ good, ending }, ...tied], amount }: Choice): string | undefined {
    const { economy } = this.result;
    const places =
      ending.kind === 'ran-out' &&
      !sharedQuota(ending.quota, economy) &&
      declaredQuota(ending.quota, economy)?.capacity;
    if (first !== 0 || tied.length > 0 || !places || amount.n === 0n || economy.rules.tieSeed !== undefined)
      return undefined;
    const { firstChoosers, evenShare } = this.claimants(good);
    const isEven =
      evenShare === amount.n && compare({ n: amount.n * BigInt(firstChoosers), d: amount.d }, places) === 0;
    return isEven ? `${counted(firstChoosers, 'applicant')} put it first, for ${placesText(places)}` : undefined;
  }

  private clause({ goods, ending, quotas }: EndedGoods, choice: Choice): string {
    const { economy } = this.result;
    const { rules } = economy;
    const isOne = goods.length === 1;
    const some = goods.length < choice.goods.length ? namesText(goods, economy) : undefined;
    const names = some ?? (isOne ? 'it' : 'they');
    switch (ending.kind) {
      case 'demand-met':
        return economy.agents.demands[choice.agent] === 1
          ? 'there was room for you whenever you missed your earlier choices'
          : 'that was all that you still needed';
      case 'limit':
        return `more would have gone over ${ruleText(rules.bounds[ending.limit], economy)}`;
      case 'group-quota':
        return `${ruleText(rules.bounds[ending.bound], economy)} was used up`;
      case 'against-aim':
        return `${THE_AIM} ruled ${some ? `out ${some}` : `${isOne ? 'it' : 'them'} out`}`;
      case 'needed':
        return `you were needed elsewhere, to fill ${ruleText(rules.bounds[ending.minimum], economy)}`;
    }
    const shared = sharedQuota(ending.quota, economy);
    const under = shared && `${names} ${isOne ? 'falls' : 'fall'} under ${boundText('quota', shared, economy)}`;
    const fixedCount = this.fixedCountIn(shared?.goods ?? (quotas.length < goods.length ? undefined : goods));
    if (ending.kind === 'ran-out' && ending.stage === 0 && fixedCount === 0)
      return under ? `${under}, which left no places to give` : `${names} had no places to give`;

    const purpose =
      ending.kind === 'kept' && this.isCostOfFloors(choice)
        ? ` in order to ${floorPurposes(rules).join(' or to ')}`
        : '';
    if (!shared && quotas.length < goods.length)
      return `no more of ${some ?? (isOne ? 'it' : 'them')} could be given to you${purpose}`;
    const places = quotas.map((quota) => declaredQuota(quota, economy)!.capacity).reduce(add);
    const isOnePlace = compare(places, ONE) === 0;
    const start = under
      ? `${under}, and ${isOnePlace ? 'that place' : 'those places'}`
      : some
        ? `the ${placesText(places)} in ${some}`
        : `${isOne ? 'its' : 'their'} ${placesText(places)}`;
    const [was, them] = isOnePlace ? ['was', 'it'] : ['were', 'them'];
    const held = this.heldOf(choice.agent, shared?.goods ?? goods);
    if (compare(held, places) === 0) return `${start} ${was} yours already`;
    // Of tied goods, the reader may hold some in another split. So this goes by the whole choice.
    if (choice.amount.n > 0n || held.n > 0n)
      return `${start} ${was} not enough for all who wanted ${them}${purpose && `, and your share was lowered${purpose}`}`;
    if (compare({ n: BigInt(fixedCount), d: 1n }, places) === 0)
      return `${start} ${was} fixed for others before the draw`;
    if (ending.kind === 'kept') return `${start} went to others${purpose}`;
    return `${start} went to ${this.winners(goods, choice, !shared)}${fixedCount > 0 ? ', or were fixed before the draw' : ''}`;
  }

  /** Who had the goods before the reader came to them, in the plainest words that are true of all of those. */
  private winners(goods: readonly number[], { agent, first }: Choice, areOwnPlaces: boolean): string {
    const { agents, rules } = this.result.economy;
    const all = areOwnPlaces ? goods.map((good) => this.claimants(good)) : undefined;
    const them = goods.length === 1 ? 'it' : 'them';
    if (all?.every(({ lastPriority }) => lastPriority < priorityOf(agents, agent)))
      return 'applicants with priority over you';
    if (rules.tieSeed === undefined && all?.every(({ lastChoice }) => lastChoice < (first ?? Infinity)))
      return `applicants who ${first === undefined ? `listed ${them}` : `ranked ${them} higher than you did`}`;
    return `applicants with ${STRONGER_CLAIM}`;
  }

  /** Whether the reader would have more of this choice and better ones, were it not for the floors. */
  private isCostOfFloors({ agent, tier }: Choice): boolean {
    const heldIn = (result: Result): Ratio => ({
      n: eatenPartOf(result)
        .row(agent)
        .shares.reduce((sum, { choice, amount }) => (choice <= tier ? sum + amount.n : sum), 0n),
      d: result.denominator,
    });
    return this.withoutFloors !== undefined && compare(heldIn(this.result), heldIn(this.withoutFloors)) < 0;
  }

  /** The fixed units of these goods, or of all. */
  private fixedCountIn(goods: readonly number[] | undefined): number {
    const { economy } = this.result;
    const totals = (this.knownFixedTotals ??= fixedTotalsOf(economy));
    return economy.rules.fixed ? (goods ?? range(totals.length)).reduce((sum, good) => sum + totals[good], 0) : 0;
  }

  private heldOf(agent: number, goods: readonly number[]): Ratio {
    const shares = this.result.row(agent).shares.filter(({ good }) => goods.includes(good));
    return { n: shares.reduce((sum, { amount }) => sum + amount.n, 0n), d: this.result.denominator };
  }

  private claimants(good: number): Claimants {
    return (this.knownClaimants ??= claimantsIn(this.result))[good];
  }
}
