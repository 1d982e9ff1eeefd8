import { priorityOf, speedOf, spelledOut, tierCountOf, tiersOf } from '../core/agents.js';
import { NOT_LISTED, positionFinder, positionsOf } from '../core/choices.js';
import { statedAgentsOf, type Economy } from '../core/economy.js';
import { Endings } from '../core/endings.js';
import type { Assignment } from '../core/frozen/rounding/circulation.js';
import { add, compare, isWhole, ONE, ZERO, type Ratio } from '../core/ratio.js';
import { amountOfTier, eatenPartOf, type Result, type TracedResult } from '../core/result.js';
import { unitsIn, type Holding } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { solutionWithoutFloors, type Solution } from '../solving/solution.js';
import { aimPurpose } from '../text/aims.js';
import { sharedQuota, THE_AIM } from '../text/endings.js';
import { chanceText, placesText } from '../text/numbers.js';
import { counted, ordinal } from '../text/phrases.js';
import { awardOf } from './awards.js';
import { Causes, namesText, STRONGER_CLAIM, type Choice } from './causes.js';
import type { Award } from './panel-data.js';
import { Settled, type PlacedSentence } from './settled.js';

/** Tells an agent, in the words of a letter, what it got, what chance it had of each choice, and why that was no greater. */
export class Explanations {
  private readonly causes: Causes;
  private readonly settled: Settled;
  private readonly eaten: Result;
  private knownStrongerClaim?: string;
  private knownPriorities?: Map<number, number[]>;

  /** `withoutFloors` is the result of the same economy without its floors and its aim, if it has any. */
  constructor(
    private readonly result: TracedResult,
    withoutFloors: Result | undefined,
    private readonly endings = new Endings(result),
  ) {
    this.causes = new Causes(result, withoutFloors);
    this.settled = new Settled(result.economy);
    this.eaten = eatenPartOf(result);
  }

  /** With an assignment, the first sentence says what was drawn, and the choices after that are passed over. */
  sentences(agent: number, drawn?: Assignment): string[] {
    const { economy } = this.result;
    const { shares, unmet } = this.eaten.row(agent);
    const demand = economy.agents.demands[agent];
    const award = drawn && awardOf(economy, drawn, agent);
    const isServed = award ? unitsIn(award.goods) === statedAgentsOf(economy).demands[agent] : unmet.n === 0n;
    const isDrawn = (good: number): boolean =>
      !award || unitsOf(good, award.goods) > unitsOf(good, economy.rules.fixed?.get(agent));
    const held = new Set(shares.map(({ good }) => good).filter(isDrawn));
    const all = this.choicesOf(agent);
    const choices = isServed
      ? all.slice(0, all.findLastIndex(({ goods }) => goods.some(({ good }) => held.has(good))) + 1)
      : all;
    const positionOf = (choice: Choice | undefined): number => (choice?.first ?? Infinity) + 1;
    const struck = this.settled
      .struckChoices(agent)
      .filter(({ position }) => !isServed || position < positionOf(choices.at(-1)));
    const told = this.withRunsJoined(choices, struck).map((choice) => ({
      position: positionOf(choice),
      text: this.choiceSentence(choice),
    }));
    const lines = [...struck, ...told].sort((a, b) => a.position - b.position).map(({ text }) => text);
    const isWorthTelling = unmet.n > 0n && all.length + struck.length > 0 && !(award && isServed);
    return [
      award && this.outcome(award, agent),
      ...this.settled.places(agent),
      ...(demand > 0 ? [this.tooFewChoices(agent, all), ...this.standing(agent)] : []),
      ...lines,
      isWorthTelling &&
        (statedAgentsOf(economy).demands[agent] === 1
          ? `That left a chance of ${chanceText(unmet)} of getting no place.`
          : `That left you ${placesText(unmet)} short${isWhole(unmet) ? '' : ' on average'}.`),
      economy.rules.aim &&
        lines.some((line) => line.includes(THE_AIM)) &&
        `The aim was ${aimPurpose(economy.rules)}. The draw was only among the allocations that achieve this.`,
      lines.some((line) => line.includes(STRONGER_CLAIM)) && (this.knownStrongerClaim ??= strongerClaimText(economy)),
      award && `Your ticket number is ${agent + 1}.`,
    ].filter((sentence) => typeof sentence === 'string');
  }

  private outcome({ goods }: Award, agent: number): string {
    const { economy } = this.result;
    const demand = statedAgentsOf(economy).demands[agent];
    const count = unitsIn(goods);
    const holdings = goods
      .toSorted((a, b) => (a.period ? 0 : (a.choice ?? Infinity) - (b.choice ?? Infinity) || 0))
      .map(({ good, units, choice, period }) => {
        const which = choice === undefined ? 'which you did not list' : `your ${ordinal(choice)} choice`;
        return `${units > 1 ? `${counted(units)} places in ` : ''}${namesText([good], economy)}${period ? ` (${period})` : ''}, ${which}`;
      });
    if (count === 0) return 'The draw gave you no place.';
    const part = count < demand ? `${counted(count)} of the ${counted(demand)} places that you asked for: ` : '';
    return `${economy.rules.fixed?.has(agent) ? 'You have' : 'The draw gave you'} ${part}${holdings.join('; ')}.`;
  }

  /** Where the list itself is a reason for going short, or for a good that is not on it. */
  private tooFewChoices(agent: number, choices: readonly Choice[]): string | undefined {
    const { economy } = this.result;
    const { rules } = economy;
    const stated = statedAgentsOf(economy);
    const positionOf = positionFinder(economy, agent);
    const goods = spelledOut(tiersOf(stated, agent), economy.goodNames.length)
      .flat()
      .filter((good) => positionOf(good) !== NOT_LISTED);
    const demand = stated.demands[agent];
    if (goods.length === 0)
      return `You named no choice${choices.length === 0 && !rules.fixed?.has(agent) ? ', so you had no chance of a place' : ''}.`;
    if (goods.length >= demand) return undefined;
    const isLimited = (good: number): boolean =>
      this.endings.bounds.on(agent, good).some((bound) => compare(rules.bounds[bound].most ?? ZERO, ONE) === 0);
    const facts = `You asked for ${counted(demand)} places, but listed only ${counted(goods.length, 'option')}`;
    const each = goods.length === 1 ? 'it' : 'each';
    return `${facts}${goods.every(isLimited) ? `, and can have at most one place in ${each}` : ''}.`;
  }

  private standing(agent: number): (string | false)[] {
    const { economy } = this.result;
    const { agents, agentNames, rules } = economy;
    const priorities = agents.priorities
      ? (this.knownPriorities ??= groupBy(agentNames.keys(), (other) => priorityOf(agents, other)))
      : [];
    const earlier = [...priorities].reduce(
      (sum, [priority, group]) => (priority < priorityOf(agents, agent) ? sum + group.length : sum),
      0,
    );
    const speed = speedOf(agents, agent);
    const hadTies =
      rules.tieSeed !== undefined && new Set(positionsOf(economy, agent)).size < tierCountOf(agents, agent);
    return [
      earlier > 0 && `${counted(earlier, 'applicant')} had priority over you.`,
      speed > 1 && `Your claim counted ${counted(speed)} times as much as the usual one.`,
      hadTies && 'Where you had no preference, your choices were put in a random order.',
    ];
  }

  /** As the agent stated them. Under `break ties`, one choice is several tiers of the list that was solved. */
  private choicesOf(agent: number): Choice[] {
    const { shares } = this.eaten.row(agent);
    const positionOf = positionFinder(this.result.economy, agent);
    const visits = groupBy(this.endings.visits(agent), ({ goods }) => positionOf(goods[0].good));
    return [...visits].map(([position, own]) => ({
      agent,
      first: position === NOT_LISTED ? undefined : position - 1,
      last: position === NOT_LISTED ? undefined : position - 1,
      tier: own.at(-1)!.choice,
      goods: own.flatMap(({ goods }) => goods).sort((a, b) => a.good - b.good),
      amount: own.map(({ choice }): Ratio => amountOfTier(this.result, shares, choice)).reduce(add),
    }));
  }

  /** Choices in a row take one sentence together if all were sure, all were against the aim, or their own places had all gone. */
  private withRunsJoined(choices: readonly Choice[], struck: readonly PlacedSentence[]): Choice[] {
    const { economy } = this.result;
    const isMiss = ({ first, amount, goods }: Choice): boolean =>
      first !== undefined &&
      amount.n === 0n &&
      goods.every(({ ending }) => ending.kind === 'ran-out' && ending.stage > 0 && !sharedQuota(ending.quota, economy));
    const isAgainstAim = ({ first, goods }: Choice): boolean =>
      first !== undefined && goods.every(({ ending }) => ending.kind === 'against-aim');
    const joined: Choice[] = [];
    choices.forEach((choice, at) => {
      const pair = [choices[at - 1], choice];
      const follows =
        at > 0 && choice.first === pair[0].last! + 1 && struck.every(({ position }) => position !== choice.first! + 1);
      const isAlike =
        follows && (pair.every(isMiss) || pair.every(isAgainstAim) || pair.every((one) => this.isSureOfAll(one)));
      const before = isAlike ? joined.pop() : undefined;
      joined.push(before ? { ...choice, first: before.first, goods: [...before.goods, ...choice.goods] } : choice);
    });
    return joined;
  }

  private isSureOfAll({ agent, first, goods }: Choice): boolean {
    const whole = new Set(
      this.eaten.row(agent).shares.flatMap(({ good, amount }) => (amount.n === amount.d ? good : [])),
    );
    return first !== undefined && goods.every(({ good }) => whole.has(good));
  }

  private choiceSentence(choice: Choice): string {
    const { goods, amount } = choice;
    const demand = this.result.economy.agents.demands[choice.agent];
    const subject = this.subject(choice);
    // A draw rounds each share up or down, so a share of one good, up to 1, is the chance of getting it.
    const isChance = demand === 1 || (goods.length === 1 && amount.n <= amount.d);
    if (goods.length > 1 && this.isSureOfAll(choice))
      return `You were sure to get all of ${this.subjectOfRun(choice, 'and')}.`;
    if (isChance && amount.n === amount.d) return `You were sure to get ${subject}.`;
    const hasSome = goods.some(({ good }) => unitsOf(good, this.result.economy.rules.fixed?.get(choice.agent)) > 0);
    const opening =
      amount.n === 0n
        ? `You had no chance of ${hasSome ? 'more of ' : ''}${subject}`
        : isChance
          ? `You had a chance of ${chanceText(amount)} of getting ${subject}`
          : `You could expect ${placesText(amount)} in ${subject}`;
    if (amount.n === amount.d * BigInt(demand)) return `${opening}.`;
    return `${opening}: ${(isChance && this.causes.evenSplit(choice)) || this.causes.of(choice)}.`;
  }

  private subject(choice: Choice): string {
    const { first, last, goods } = choice;
    const names = this.names(choice);
    if (first === undefined)
      return goods.length > 1 ? 'one of those that you did not list' : `${names}, which you did not list`;
    if (first !== last) return this.subjectOfRun(choice, 'or');
    return `your ${ordinal(first + 1)} choice, ${goods.length > 1 ? `any of ${names}` : names}`;
  }

  private subjectOfRun(choice: Choice, link: 'and' | 'or'): string {
    const first = choice.first! + 1;
    const last = choice.last! + 1;
    const upTo = first === last ? '' : ` ${last === first + 1 ? link : 'to'} ${ordinal(last)}`;
    return `your ${ordinal(first)}${upTo} choice${upTo && link === 'and' ? 's' : ''} (${this.names(choice)})`;
  }

  private names({ goods }: Choice): string {
    return namesText(
      goods.map(({ good }) => good),
      this.result.economy,
    );
  }
}

function unitsOf(good: number, holdings: readonly Holding[] = []): number {
  return unitsIn(holdings.filter((holding) => holding.good === good));
}

/** Whoever came to a good earlier had less, for its demand and speed, of the goods that it ranks higher. */
function strongerClaimText({ agents: { demands, priorities, speeds } }: Economy): string {
  const less = demands.every((demand) => demand <= 1)
    ? 'they had less chance than you of getting something higher on their own list'
    : 'the choices higher on their own list met a smaller part of their request than yours did';
  const others = [speeds && 'allowing for claims that count several times', priorities && 'or if they had priority'];
  return `Someone's claim was stronger if ${[less, ...others].filter(Boolean).join(', ')}.`;
}

export function explanationsOf(solution: Solution): Explanations {
  return new Explanations(solution.result, solutionWithoutFloors(solution)?.result);
}
