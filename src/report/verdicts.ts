import { auditAll } from '../core/audit/audit-economy.js';
import type { Finding, Property, Trade } from '../core/audit/findings.js';
import { matrixOf } from '../core/eating/schedule.js';
import type { Economy } from '../core/economy.js';
import type { Supply } from '../core/polymatroid/supply.js';
import { approximate, type Ratio } from '../core/ratio.js';
import { readable, written } from './numbers.js';
import { setText } from './phrases.js';
import type { Solution } from './solution.js';
import type { AuditView } from './view.js';

const MEANINGS: Record<Property, string> = {
  feasible: 'Agents hold only goods that they list, within their demands and within the supply.',
  'non-wasteful': 'Nobody could move to a better good without taking from someone else.',
  'ordinally-fair': 'Whoever holds a good has no greater surplus at it than anyone else.',
  'exchange-fair': 'The same is true between goods that compete for one limit.',
  'envy-free': 'Per unit of demand, everyone likes their own shares at least as well as any other’s.',
  'ordinally-efficient': 'No round of trades makes someone better off and nobody worse off.',
};

const MOST_TRADES = 8;

/** Audits the EPS allocation, then the declared ones. */
export function auditViews({ economy, schedule }: Solution, supply: Supply): AuditView[] {
  return auditAll(economy, supply, matrixOf(economy.agents, schedule)).map(({ allocation, equalsEps, audit }) => ({
    allocation,
    equalsEps,
    properties: audit.map(({ property, finding }) => ({
      name: property,
      meaning: MEANINGS[property],
      holds: !finding,
      ...(finding && { reason: reasonFor(finding, economy) }),
    })),
  }));
}

/** Why a property fails, in names and numbers. */
export function reasonFor(finding: Finding, economy: Economy): string {
  const { agentNames, goodNames, agents } = economy;
  const [agent, good] = [`Agent ${agentNames[finding.agent]}`, goodNames.at(finding.good)];
  switch (finding.kind) {
    case 'negative':
      return `${agent} has a negative share of ${good}: ${readable(finding.share)}.`;
    case 'unlisted':
      return `${agent} holds ${readable(finding.share)} of ${good}, which is not in its list.`;
    case 'over-demand': {
      const [total, demand] = toldApart(finding.total, { n: BigInt(agents.demands[finding.agent]), d: 1n });
      return `${agent} holds ${total} in all, more than its demand of ${demand}.`;
    }
    case 'overdrawn': {
      const [total, rank] = toldApart(finding.total, finding.rank);
      return `The shares of ${setText(finding.set, goodNames)} add up to ${total}, more than the rank of that set, ${rank}.`;
    }
    case 'waste': {
      const better = goodNames[finding.better];
      const situation =
        good === undefined ? `has unmet demand and accepts ${better}` : `holds ${good} but prefers ${better}`;
      if (!finding.tightSet) return `${agent} ${situation}, which has not run out.`;
      return `${agent} ${situation}, and giving up ${good} would make room for it: the least tight set with ${better} is ${setText(finding.tightSet, goodNames)}.`;
    }
    case 'unfair': {
      const [own, theirs] = toldApart(finding.surplus, finding.otherSurplus);
      const otherGood = goodNames[finding.otherGood];
      const holder =
        good === undefined ? `${agent} has unmet demand` : `${agent} holds ${good} with a surplus F = ${own} there`;
      const gap = `${holder}, while agent ${agentNames[finding.other]} has only F = ${theirs} at ${otherGood}`;
      if (finding.good === finding.otherGood) return `${gap}.`;
      if (!finding.tightSet) return `${gap}, which has not run out.`;
      return `${gap}. The two goods compete in the tight set ${setText(finding.tightSet, goodNames)}.`;
    }
    case 'envy': {
      const [own, theirs] = toldApart(finding.own, finding.theirs);
      const other = `agent ${agentNames[finding.other]}`;
      return `${agent} envies ${other}: of ${good} and what it likes better, it holds ${own} per unit of demand, and ${other} holds ${theirs}.`;
    }
    case 'cycle': {
      const trades = finding.trades.slice(0, MOST_TRADES).map((trade) => tradeText(trade, economy));
      const more =
        finding.trades.length > MOST_TRADES
          ? `, and ${finding.trades.length - MOST_TRADES} more trades close the cycle`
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
