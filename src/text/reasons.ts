import { isGuaranteed } from '../core/audit/audit.js';
import type { AllocationViolation, TotalViolation, Trade } from '../core/audit/violation.js';
import { hasCutLists } from '../core/choices.js';
import { statedAgentsOf, type Economy } from '../core/economy.js';
import { compare } from '../core/ratio.js';
import { hasRule, type Rules } from '../core/rules.js';
import { aimStatement, measureText, PLACE_EVERYONE } from './aims.js';
import { readable, toldApart } from './numbers.js';
import { goodsText, setText } from './phrases.js';

const MOST_TRADES = 8;

/** Why a property fails, in names and numbers. */
export function reasonFor(violation: AllocationViolation, economy: Economy): string {
  const { agentNames, goodNames, agents } = economy;
  if (violation.kind === 'total') return totalReason(violation, economy);
  if (violation.kind === 'aim') {
    const [value, least] = toldApart(violation.value, violation.least);
    return `${measureText(violation.measure, value)}, and "${aimStatement(economy.rules.aim!)}" asks for the least that is possible, ${least}.`;
  }
  const agent = `Agent ${agentNames[violation.agent]}`;
  const good = goodNames.at(violation.good);
  switch (violation.kind) {
    case 'negative':
      return `${agent} has a negative share of ${good}: ${readable(violation.share)}.`;
    case 'not-fixed':
      return `${agent} lacks ${readable({ ...violation.share, n: -violation.share.n })} of its fixed place in ${good}.`;
    case 'unlisted':
      return `${agent} holds ${readable(violation.share)} of ${good}, which is not ${hasCutLists(economy) ? 'among the goods that it may get' : 'in its list'}.`;
    case 'over-demand': {
      const [total, demand] = toldApart(violation.total, {
        n: BigInt(statedAgentsOf(economy).demands[violation.agent]),
        d: 1n,
      });
      return `${agent} holds ${total} in all, more than its demand of ${demand}.`;
    }
    case 'over-limit': {
      const [total, limit] = toldApart(violation.total, violation.limit);
      const goods = violation.set.length === 1 ? good : setText(violation.set, goodNames);
      return `${agent} holds ${total} of ${goods}, more than the limit of ${limit}.`;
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
      const envy = `${agent} envies ${other}: of ${good} and what it likes ${agents.tiers ? 'at least as well' : 'better'}, it holds ${own} per unit of demand, and ${other} holds ${theirs}${apartFromFixed([violation.agent, violation.other], economy)}.`;
      return isGuaranteed('envy-free', economy) ? envy : `${envy} ${whyEnvyMayArise(economy.rules)}`;
    }
    case 'cycle':
      return `The supply allows a little of this trade, which hurts nobody: ${tradesText(violation.trades, economy)}.`;
    case 'low-level': {
      const others = agents.priorities ? 'is at a higher level or has a later priority' : 'is at a higher level';
      return `${agent} is at the level ${readable(violation.level)} at ${good}${apartFromFixed([violation.agent], economy)}, and could have more: ${tradesText(violation.trades, economy)}. Whoever loses by that ${others}.`;
    }
  }
}

/** The allocation on show has the fixed units, and the audit's figures do not. */
function apartFromFixed(agents: readonly number[], { rules }: Economy): string {
  return agents.some((agent) => rules.fixed?.has(agent)) ? ', apart from fixed places' : '';
}

function totalReason(
  { bound, agents, total, wanted }: TotalViolation,
  { goodNames, agentNames, rules }: Economy,
): string {
  const [given, needed] = toldApart(total, wanted);
  if (!bound)
    return `It hands out ${given} in all, and "${rules.aim ? aimStatement(rules.aim) : PLACE_EVERYONE}" asks for the most that is possible, ${needed}.`;
  if (bound.rule === 'place')
    return `Agent ${agentNames[agents![0]]} holds ${given} in all, but must get its place or a better one for certain.`;
  const whom = agents ? ` to ${goodsText(agents, agentNames)}` : '';
  const way = compare(total, wanted) < 0 ? 'less' : 'more';
  return `It hands out ${given} of ${setText(bound.goods, goodNames)}${whom}, ${way} than the ${bound.rule} of ${needed}.`;
}

function whyEnvyMayArise(rules: Rules): string {
  if (hasRule(rules, 'limit'))
    return 'That can happen under the rule too, since a limit makes an agent leave a good that others still eat.';
  if (hasRule(rules, 'quota'))
    return 'That can happen under the rule too, since the quota of a group keeps its members from a good that others still eat.';
  if (hasRule(rules, 'place'))
    return 'That can happen under the rule too, since an agent who is sure of a place may get it at the cost of others.';
  const cause = rules.aim ? 'the aim' : rules.placesEveryone ? 'placing everyone' : 'a minimum';
  return `That can happen under the rule too, since ${cause} may need an agent to take a later choice.`;
}

function tradesText(trades: readonly Trade[], economy: Economy): string {
  const shown = trades.slice(0, MOST_TRADES).map((trade) => tradeText(trade, economy));
  const more = trades.length > MOST_TRADES ? `, and ${trades.length - MOST_TRADES} more trades close the cycle` : '';
  return shown.join(', and ') + more;
}

function tradeText({ agent, gives, takes }: Trade, { agentNames, goodNames }: Economy): string {
  const who = `agent ${agentNames[agent]}`;
  const given = goodNames.at(gives);
  const taken = goodNames.at(takes);
  if (given === undefined) return `${who} fills unmet demand with ${taken}`;
  return taken === undefined ? `${who} gives up ${given}` : `${who} gives up ${given} for ${taken}`;
}
