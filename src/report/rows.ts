import { speedOf } from '../core/agents.js';
import { statedAgentsOf, type WrittenShare } from '../core/economy.js';
import { Endings } from '../core/endings.js';
import { compare, ZERO, type Ratio } from '../core/ratio.js';
import { amountOfTier, eatenPartOf, type Amount, type Result, type Share, type TracedResult } from '../core/result.js';
import { groupBy, positions, range } from '../core/sets.js';
import { visitEndText } from '../text/endings.js';
import { quantity, type Quantity } from '../text/numbers.js';
import { nameMatcher } from '../text/search.js';
import type { Page, RowView, RowWindow, ShareView } from './panel-data.js';

const MOST_ROWS_IN_A_PAGE = 1000;

/** The agents in a window, as `rowOf` shows them. */
export function pageOf<Row>(
  names: readonly string[],
  { search, offset, limit }: RowWindow,
  rowOf: (agent: number) => Row,
): Page<Row> {
  const matches = nameMatcher(search);
  const matching = search === '' ? undefined : range(names.length).filter((agent) => matches(names[agent]));
  const total = matching?.length ?? names.length;
  const first = Math.max(0, offset);
  const places = range(Math.max(0, Math.min(limit, MOST_ROWS_IN_A_PAGE, total - first)));
  return { total, rows: places.map((place) => rowOf(matching?.[first + place] ?? first + place)) };
}

/** The rows of the panel's table. Changes are found by name, since agents and goods may have moved since `previous`. */
export class Rows {
  private readonly declared: { readonly allocation: string; readonly rows: Map<number, WrittenShare[]> }[];
  private readonly quantities = new WeakMap<Amount, Quantity>();
  private previousAgents?: Map<string, number>;
  private goodIndices?: Map<string, number>;

  constructor(
    private readonly result: TracedResult,
    private readonly endings = new Endings(result),
    private readonly previous?: Result,
  ) {
    this.declared = result.economy.allocations.map(({ name, entries }) => ({
      allocation: name,
      rows: groupBy(entries, ({ agent }) => agent),
    }));
  }

  row(agent: number): RowView {
    const { economy, trace } = this.result;
    const { shares, unmet } = this.result.row(agent);
    const eaten = eatenPartOf(this.result).row(agent).shares;
    const fixed = economy.rules.fixed?.get(agent);
    const viewOf = ({ good, choice, amount }: Share): ShareView => ({
      good,
      choice: choice + 1,
      share: this.quantityOf(amount),
    });
    return {
      agent,
      name: economy.agentNames[agent],
      demand: statedAgentsOf(economy).demands[agent],
      speed: speedOf(economy.agents, agent),
      turn: trace.turn(agent),
      shares: shares.map(viewOf),
      ...(fixed && { fixed: { holdings: fixed, eaten: eaten.map(viewOf) } }),
      unmet: this.quantityOf(unmet),
      segments: this.endings.visits(agent, true).map((visit) => ({
        choice: visit.choice + 1,
        from: visit.from,
        to: visit.to,
        amount: this.quantityOf(amountOfTier(this.result, eaten, visit.choice)),
        ending: visitEndText(visit, economy),
      })),
      changed: this.previous ? this.changedGoods(agent, this.previous) : [],
      declared: this.declared.map(({ allocation, rows }) => ({
        allocation,
        shares: (rows.get(agent) ?? []).map(({ good, share }) => ({ good, share: quantity(share) })),
      })),
    };
  }

  private quantityOf(amount: Amount): Quantity {
    if (!this.quantities.has(amount)) this.quantities.set(amount, quantity(amount));
    return this.quantities.get(amount)!;
  }

  private changedGoods(agent: number, previous: Result): number[] {
    const { agentNames, goodNames } = this.result.economy;
    const earlierNames = previous.economy.agentNames;
    const earlier =
      earlierNames[agent] === agentNames[agent]
        ? agent
        : (this.previousAgents ??= positions(earlierNames)).get(agentNames[agent]);
    const now = sharesByName(this.result, agent);
    const before = sharesByName(previous, earlier);
    const changed = [...new Set([...now.keys(), ...before.keys()])].filter(
      (name) => compare(now.get(name) ?? ZERO, before.get(name) ?? ZERO) !== 0,
    );
    return changed.flatMap((name) => (this.goodIndices ??= positions(goodNames)).get(name) ?? []);
  }
}

function sharesByName(result: Result, agent: number | undefined): Map<string, Ratio> {
  const shares = agent === undefined ? [] : result.row(agent).shares;
  return new Map(shares.map(({ good, amount }) => [result.economy.goodNames[good], amount]));
}
