import { statedDemandOf } from '../core/economy.js';
import { Endings } from '../core/endings.js';
import { fixedTotalsOf } from '../core/fixed-units.js';
import { rankOf } from '../core/polymatroid/supply.js';
import { approximate } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { demandMetIn, eatenPartOf, NEVER, totalOf, totalUnmet } from '../core/result.js';
import { closedGoodsOf, isOwnMinimum } from '../core/rules.js';
import { goodsOfMask, range } from '../core/sets.js';
import { lotteryOf } from '../solving/lottery.js';
import type { Solution } from '../solving/solution.js';
import { quotasBehind } from '../text/endings.js';
import { quantity } from '../text/numbers.js';
import { auditViews } from './audit-views.js';
import { awardOf } from './awards.js';
import { notesOn } from './notes.js';
import type { LotteryView, Overview, PolytopeView, RefusalView } from './panel-data.js';
import { proofText } from './proof.js';

/** The panel lists a lottery only up to this many fractional shares. */
const MOST_SHOWN_SHARES = 60;

export function overviewOf(solution: Solution): Overview {
  const { economy, result, proofs } = solution;
  const { trace } = result;
  const endings = new Endings(result);
  const met = demandMetIn(result);
  const goodCount = economy.goodNames.length;
  const closed = new Set(closedGoodsOf(economy.rules));
  return {
    title: economy.title,
    goods: economy.goodNames.map((name, good) => ({
      name,
      total: quantity(totalOf(result, [good])),
      ranOutAt: trace.ranOutAt(good) === NEVER ? undefined : trace.ranOutAt(good),
      ...(closed.has(good) && { isClosed: true }),
    })),
    agentCount: economy.agentNames.length,
    totalDemand: statedDemandOf(economy),
    totalUnmet: quantity(totalUnmet(result)),
    large: economy.agentNames.length > 40 || goodCount > 24,
    times: trace.times.map(quantity),
    chain: trace.chain().map(({ stage, goods, rank }) => ({
      stage,
      goods,
      rank: quantity(rank),
      quotas: quotasBehind(goods, endings, economy),
    })),
    proof: proofText(proofs),
    metByChoice: met.byChoice.map(quantity),
    metUnlisted: quantity(met.unlisted),
    audits: auditViews(solution),
    mayClose: economy.rules.bounds.some(isOwnMinimum),
    notes: notesOn(economy),
    polytope: goodCount === 2 || goodCount === 3 ? polytopeOf(solution) : undefined,
  };
}

export function lotteryView(solution: Solution): LotteryView | RefusalView {
  try {
    const outcomes = lotteryOf(solution, MOST_SHOWN_SHARES).map(({ probability, assignment }) => ({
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

function polytopeOf({ result, supply }: Solution): PolytopeView {
  const goods = range(supply.goodCount);
  const times = result.trace.times.map(approximate);
  const path = times.map(() => fixedTotalsOf(result.economy));
  for (let agent = 0; agent < result.economy.agentNames.length; agent++) {
    const segments = result.trace.segments(agent);
    for (const { good, choice, amount } of eatenPartOf(result).row(agent).shares) {
      const { from, to } = segments.find((segment) => segment.choice === choice)!;
      const share = approximate(amount);
      for (let stage = from + 1; stage < times.length; stage++) {
        const part = stage >= to ? 1 : (times[stage] - times[from]) / (times[to] - times[from]) || 0;
        path[stage][good] += share * part;
      }
    }
  }
  const ranks = range(2 ** goods.length).map((mask) => quantity(rankOf(supply, goodsOfMask(mask, goods.length))));
  return { ranks, path };
}
