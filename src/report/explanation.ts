import { priorityOf, speedOf } from '../core/agents.js';
import { Claims } from '../core/claims.js';
import { Endings, type Ending, type Visit } from '../core/endings.js';
import type { Assignment } from '../core/frozen/rounding/circulation.js';
import { add, ZERO, type Ratio } from '../core/ratio.js';
import { statedTierCount, type TracedResult } from '../core/result.js';
import { groupBy } from '../core/sets.js';
import { boundText, byReason, floorPurposes, limitText, sharedQuota, type EndedGoods } from '../text/endings.js';
import { chanceText, placesText } from '../text/numbers.js';
import { counted, goodsText, ordinal } from '../text/phrases.js';
import { awardOf } from './awards.js';
import { amountOfTier } from './tiers.js';

/** In place of the tier, for goods that only `unlisted last` made acceptable. */
const UNLISTED = Infinity;
const MOST_CAUSES = 4;
const MOST_NAMES = 6;

/** Tells an agent, in the words of a letter, what it had of each of its choices and why it had no more. */
export class Explanations {
  private knownClaims?: Claims;
  private knownPriorities?: Map<number, number[]>;

  constructor(
    private readonly result: TracedResult,
    private readonly endings = new Endings(result),
  ) {}

  /** One sentence for each choice that was needed. With an assignment, the last says what was drawn. */
  sentences(agent: number, drawn?: Assignment): string[] {
    const { shares, unmet } = this.result.row(agent);
    const demand = this.result.economy.agents.demands[agent];
    const visits = this.endings.visits(agent);
    const stated = statedTierCount(this.result.economy, agent);
    const needed = unmet.n > 0n ? visits : visits.filter(({ choice }) => choice <= shares.at(-1)!.choice);
    const rest =
      visits.length === 0
        ? 'You named no choice, so you had no chance of a place.'
        : unmet.n === 0n
          ? needed.length < stated && 'Your later choices were not needed.'
          : demand === 1
            ? `That left a chance of ${chanceText(unmet)} of getting nothing.`
            : `That left you ${placesText(unmet)} short on average, of the ${counted(demand)} that you asked for.`;
    return [
      ...this.standing(agent),
      ...(stated === 0 && visits.length > 0 ? ['You named no choice.'] : []),
      ...needed.map((visit) =>
        this.choiceSentence(
          visit.choice < stated ? visit : { ...visit, choice: UNLISTED },
          amountOfTier(this.result, shares, visit.choice),
          demand,
        ),
      ),
      ...(rest ? [rest] : []),
      ...(drawn ? [this.drawnSentence(agent, drawn)] : []),
    ];
  }

  private get claims(): Claims {
    return (this.knownClaims ??= new Claims(this.result));
  }

  private standing(agent: number): string[] {
    const { agents, agentNames, rules } = this.result.economy;
    const priorities = agents.priorities
      ? (this.knownPriorities ??= groupBy(agentNames.keys(), (other) => priorityOf(agents, other)))
      : [];
    const earlier = [...priorities].reduce(
      (sum, [priority, group]) => (priority < priorityOf(agents, agent) ? sum + group.length : sum),
      0,
    );
    const speed = speedOf(agents, agent);
    return [
      earlier > 0 && `${counted(earlier, 'applicant')} had priority over you.`,
      speed > 1 && `Your claim counted ${counted(speed)} times as much as the usual one.`,
      rules.tieSeed !== undefined && 'Any choices that you rated equally were first put in a random order.',
    ].filter((sentence) => sentence !== false);
  }

  private choiceSentence(visit: Visit, amount: Ratio, demand: number): string {
    const goods = visit.goods.map(({ good }) => good);
    const names = this.names(goods);
    const choice =
      visit.choice !== UNLISTED
        ? `your ${ordinal(visit.choice + 1)} choice, ${goods.length > 1 ? `any of ${names}` : names}`
        : goods.length > 1
          ? 'one of those that you did not list'
          : `${names}, which you did not list`;
    // A draw rounds each share up or down, so a share of one good, up to 1, is the chance of getting it.
    const isChance = demand === 1 || (goods.length === 1 && amount.n <= amount.d);
    const evenSplit = isChance && this.evenSplit(visit, amount);
    if (evenSplit) return evenSplit;
    const opening =
      amount.n === 0n
        ? `You had no chance of ${choice}`
        : !isChance
          ? `You could expect ${placesText(amount)} in ${choice}`
          : amount.n === amount.d
            ? `You were sure to get ${choice}`
            : `You had a chance of ${chanceText(amount)} of ${choice}`;
    if (visit.goods[0].ending.kind !== 'demand-met') return `${opening}: ${this.causes(visit, amount.n > 0n)}.`;
    if (amount.n === amount.d * BigInt(demand)) return `${opening}.`;
    return `${opening}: ${demand === 1 ? 'there was room for you if you missed your earlier choices' : 'that was all that you still needed'}.`;
  }

  /** The commonest case has the plainest reason. */
  private evenSplit({ choice, goods: [{ good, ending }, ...tied] }: Visit, amount: Ratio): string | undefined {
    const places = this.ownPlaces(ending);
    if (choice > 0 || tied.length > 0 || !places || amount.n === 0n) return undefined;
    const holders = this.claims.holders(good);
    const isEven = holders > 1 && this.claims.holdersAbove(good, 1) === holders && this.claims.isSharedEqually(good);
    // With a priority, others may have put it first and come too late for any.
    return isEven && this.claims.firstChoosers(good) === holders
      ? `${counted(holders, 'applicant')} put ${this.names([good])} first, for ${placesText(places)}, so each had a chance of ${chanceText(amount)}.`
      : undefined;
  }

  private causes(visit: Visit, hasShare: boolean): string {
    const alike = byReason(visit, this.result.economy);
    const clauses = alike.slice(0, MOST_CAUSES).map((ended) => this.cause(ended, visit, hasShare));
    return clauses.join('; ') + (alike.length > MOST_CAUSES ? '; and the others closed in such ways too' : '');
  }

  /** Why there was no more of some goods of a tier. */
  private cause({ goods: group, ending }: EndedGoods, visit: Visit, hasShare: boolean): string {
    const { economy } = this.result;
    const [good] = group;
    const names = visit.goods.length === 1 ? 'it' : this.names(group);
    const [was, falls] = group.length === 1 ? ['was', 'falls'] : ['were', 'fall'];
    if (ending.kind === 'limit')
      return `any more would have gone over ${limitText(economy.rules.bounds[ending.limit], economy.goodNames)}`;
    if (ending.kind !== 'ran-out') {
      const places = visit.goods.length === 1 ? 'its other places' : `the other places in ${names}`;
      return `${places} were kept for others, to ${floorPurposes(economy.rules, 'fill').join(' or ')}`;
    }
    const shared = sharedQuota(ending.quota, economy);
    const quota = shared && boundText('quota', shared, economy.goodNames);
    if (ending.stage === 0)
      return `${names} ${was} closed from the start${quota ? ` by ${quota}` : ', with no places to give'}`;
    if (ending.quota === undefined) return `the supply allowed no more of ${names}`;

    const holders = this.claims.holdersUnder(ending.quota);
    const claim = `${counted(holders, 'applicant')} had ${hasShare ? 'a' : 'an earlier'} claim to`;
    if (quota) return `${names} ${falls} under ${quota}, and ${claim} those places`;
    const places = visit.goods
      .filter((ended) => group.includes(ended.good))
      .map((ended) => this.ownPlaces(ended.ending) ?? ZERO)
      .reduce(add);
    if (visit.goods.length > 1)
      return `the claims to ${names} used up ${group.length === 1 ? 'its' : 'their'} ${placesText(places)}`;
    const higher = this.claims.holdersAbove(good, visit.choice);
    const who =
      higher === 0 ? '' : `, and ${higher === holders ? 'all' : counted(higher)} of them had ranked it higher`;
    return `${claim} its ${placesText(places)}${who}`;
  }

  /** The good's own quota, where that is what ran out. */
  private ownPlaces(ending: Ending): Ratio | undefined {
    const { economy } = this.result;
    const { declaration } = economy;
    if (ending.kind !== 'ran-out' || ending.quota === undefined || declaration.kind !== 'quotas') return undefined;
    return sharedQuota(ending.quota, economy) ? undefined : declaration.quotas[ending.quota].capacity;
  }

  private drawnSentence(agent: number, drawn: Assignment): string {
    const holdings = awardOf(this.result.economy, drawn, agent).goods.map(
      ({ good, units, choice }) =>
        `${units > 1 ? `${counted(units)} places in ` : ''}${this.names([good])}${choice === undefined ? '' : `, your ${ordinal(choice)} choice`}`,
    );
    return `The draw gave you ${holdings.join('; ') || 'nothing'}.`;
  }

  private names(goods: readonly number[]): string {
    return goodsText(goods, this.result.economy.goodNames, MOST_NAMES);
  }
}
