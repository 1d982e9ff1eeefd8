import { totalDemand } from '../core/agents.js';
import type { Economy } from '../core/economy.js';
import { NEVER } from '../core/eating/schedule.js';
import { holdingsOf, type Assignment } from '../core/lottery/assignment.js';
import { rankOf, type Supply } from '../core/polymatroid/supply.js';
import { approximate } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { goodsOfMask, range } from '../core/sets.js';
import type { Method } from '../core/validity/verdict.js';
import { lotteryOf } from './chance.js';
import { quantity } from './numbers.js';
import { proofText } from './phrases.js';
import type { Solution } from './solution.js';
import { auditViews } from './verdicts.js';
import type { Award, LotteryView, Overview, PolytopeView, Refused } from './view.js';

/** The panel lists a lottery only up to this many fractional shares. */
const MOST_SHOWN_SHARES = 60;

export function overviewOf(solution: Solution, supply: Supply, methods: readonly Method[]): Overview {
  const { economy, schedule } = solution;
  const goodCount = economy.goodNames.length;
  return {
    title: economy.title,
    goods: economy.goodNames.map((name, good) => ({
      name,
      total: quantity(solution.total(good)),
      exhaustedAt: schedule.exhaustedAt[good] === NEVER ? undefined : schedule.exhaustedAt[good],
    })),
    agentCount: economy.agentNames.length,
    totalDemand: totalDemand(economy.agents),
    totalUnmet: quantity(solution.totalUnmet()),
    large: economy.agentNames.length > 40 || goodCount > 24,
    times: schedule.growth.map((_, stage) => quantity(solution.time(stage))),
    chain: solution.chain.map(({ stage, goods, rank }) => ({ stage, goods, rank: quantity(rank) })),
    proof: proofText(methods),
    metByChoice: solution.metByChoice().map(quantity),
    audits: auditViews(solution, supply),
    polytope: goodCount === 2 || goodCount === 3 ? polytopeOf(solution, supply) : undefined,
  };
}

export function lotteryView(solution: Solution, supply: Supply): LotteryView | Refused {
  try {
    const outcomes = lotteryOf(solution, supply, MOST_SHOWN_SHARES).map(({ probability, assignment }) => ({
      probability: quantity(probability),
      awards: solution.economy.agentNames.map((_, agent) => awardOf(solution.economy, assignment, agent)),
    }));
    return { outcomes };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      refused:
        error.code === 'lottery-too-long'
          ? 'The full lottery is too long to show here. The command "eps lottery" lists longer ones.'
          : error.message,
    };
  }
}

export function awardOf({ agentNames }: Economy, assignment: Assignment, agent: number): Award {
  return { name: agentNames[agent], goods: holdingsOf(assignment, agent) };
}

function polytopeOf(solution: Solution, supply: Supply): PolytopeView {
  const goods = range(supply.goodCount);
  const times = solution.schedule.growth.map((_, stage) => approximate(solution.time(stage)));
  const path = times.map(() => goods.map(() => 0));
  solution.economy.agents.demands.forEach((demand, agent) => {
    for (const { good, from, to } of solution.bites(agent)) {
      for (let stage = from + 1; stage < times.length; stage++)
        path[stage][good] += demand * (times[Math.min(stage, to)] - times[from]);
    }
  });
  const ranks = range(2 ** goods.length).map((mask) => quantity(rankOf(supply, goodsOfMask(mask, goods.length))));
  return { ranks, path };
}
