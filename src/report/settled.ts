// What a letter says of all that was settled before the draw: fixed places, and choices that were struck.
import { tierCountOf } from '../core/agents.js';
import { NOT_LISTED, positionFinder } from '../core/choices.js';
import { assuredGoodsOf, type Economy } from '../core/economy.js';
import { struckGoodsFinder, unitsIn, type Strike } from '../core/rules.js';
import { ascending, groupBy } from '../core/sets.js';
import { ordinal } from '../text/phrases.js';
import { namesText } from './causes.js';

const WHY_STRUCK: Record<Strike['reason'], string> = {
  closed: 'cancelled',
  barred: 'not open to you',
  avoided: 'not open to you a second time',
};

/** A sentence, with the position of the choice that it tells of. */
export interface PlacedSentence {
  readonly position: number;
  readonly text: string;
}

export class Settled {
  private readonly struckFor: ReturnType<typeof struckGoodsFinder>;
  private readonly assuredGoods: ReadonlyMap<number, number>;

  constructor(private readonly economy: Economy) {
    this.struckFor = struckGoodsFinder(economy.rules);
    this.assuredGoods = assuredGoodsOf(economy);
  }

  places(agent: number): string[] {
    const { economy } = this;
    const assured = this.assuredGoods.get(agent);
    const orBetter = tierCountOf(economy.agents, agent) > 1 ? ', or of something that you ranked higher' : '';
    if (assured !== undefined) return [`Before the draw you were sure of ${namesText([assured], economy)}${orBetter}.`];
    const fixed = economy.rules.fixed?.get(agent);
    if (!fixed) return [];
    const names = namesText(
      fixed.map(({ good }) => good),
      economy,
    );
    const rest = economy.agents.demands[agent] > 0 ? ['What follows is about the rest of what you asked for.'] : [];
    return [
      `Your ${unitsIn(fixed) === 1 ? `place in ${names} was` : `places in ${names} were`} fixed before the draw.`,
      ...rest,
    ];
  }

  /** Of the agent's own choices, best first. */
  struckChoices(agent: number): PlacedSentence[] {
    const { economy } = this;
    const struck = this.struckFor(agent);
    if (struck.size === 0 || economy.agents.demands[agent] === 0) return [];
    const positionOf = positionFinder(economy, agent);
    const listed = ascending(struck.keys()).filter((good) => positionOf(good) !== NOT_LISTED);
    return [...groupBy(listed, (good) => `${positionOf(good)} ${struck.get(good)}`).values()]
      .map((goods) => {
        const position = positionOf(goods[0]);
        return {
          position,
          text: `Your ${ordinal(position)} choice, ${namesText(goods, economy)}, was ${WHY_STRUCK[struck.get(goods[0])!]}.`,
        };
      })
      .sort((a, b) => a.position - b.position);
  }
}
