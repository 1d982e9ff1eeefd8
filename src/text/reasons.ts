import type { AllocationViolation, Trade } from '../core/audit/violation.js';
import type { Economy } from '../core/economy.js';
import { approximate, type Ratio } from '../core/ratio.js';
import { readable, written } from './numbers.js';
import { setText } from './phrases.js';

const MOST_TRADES = 8;

/** Why a property fails, in names and numbers. */
export function reasonFor(violation: AllocationViolation, economy: Economy): string {
  const { agentNames, goodNames, agents } = economy;
  const [agent, good] = [`Agent ${agentNames[violation.agent]}`, goodNames.at(violation.good)];
  switch (violation.kind) {
    case 'negative':
      return `${agent} has a negative share of ${good}: ${readable(violation.share)}.`;
    case 'unlisted':
      return `${agent} holds ${readable(violation.share)} of ${good}, which is not in its list.`;
    case 'over-demand': {
      const [total, demand] = toldApart(violation.total, { n: BigInt(agents.demands[violation.agent]), d: 1n });
      return `${agent} holds ${total} in all, more than its demand of ${demand}.`;
    }
    case 'overdrawn': {
      const [total, rank] = toldApart(violation.total, violation.rank);
      return `The shares of ${setText(violation.set, goodNames)} add up to ${total}, more than the rank of that set, ${rank}.`;
    }
    case 'waste': {
      const better = goodNames[violation.better];
      const situation =
        good === undefined ? `has unmet demand and accepts ${better}` : `holds ${good} but prefers ${better}`;
      if (!violation.tightSet) return `${agent} ${situation}, which has not run out.`;
      return `${agent} ${situation}, and giving up ${good} would make room for it: the least tight set with ${better} is ${setText(violation.tightSet, goodNames)}.`;
    }
    case 'unfair': {
      const [own, theirs] = toldApart(violation.surplus, violation.otherSurplus);
      const otherGood = goodNames[violation.otherGood];
      const holder =
        good === undefined ? `${agent} has unmet demand` : `${agent} holds ${good} with a surplus F = ${own} there`;
      const gap = `${holder}, while agent ${agentNames[violation.other]} has only F = ${theirs} at ${otherGood}`;
      if (violation.good === violation.otherGood) return `${gap}.`;
      if (!violation.tightSet) return `${gap}, which has not run out.`;
      return `${gap}. The two goods compete in the tight set ${setText(violation.tightSet, goodNames)}.`;
    }
    case 'envy': {
      const [own, theirs] = toldApart(violation.own, violation.theirs);
      const other = `agent ${agentNames[violation.other]}`;
      return `${agent} envies ${other}: of ${good} and what it likes better, it holds ${own} per unit of demand, and ${other} holds ${theirs}.`;
    }
    case 'cycle': {
      const trades = violation.trades.slice(0, MOST_TRADES).map((trade) => tradeText(trade, economy));
      const more =
        violation.trades.length > MOST_TRADES
          ? `, and ${violation.trades.length - MOST_TRADES} more trades close the cycle`
          : '';
      return `The supply allows a little of this trade, which hurts nobody: ${trades.join(', and ')}${more}.`;
    }
  }
}

function tradeText({ agent, gives, takes }: Trade, { agentNames, goodNames }: Economy): string {
  return `agent ${agentNames[agent]} ${gives < goodNames.length ? `gives up ${goodNames[gives]} for` : 'fills unmet demand with'} ${goodNames[takes]}`;
}

/** Two different numbers must not be rounded to the same text. */
function toldApart(a: Ratio, b: Ratio): string[] {
  const areClose = Math.abs(approximate(a) - approximate(b)) < 0.001;
  return [a, b].map((value) => written(value, areClose ? 'exact' : 'readable'));
}
