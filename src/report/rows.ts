import type { Entry } from '../core/matrix.js';
import { compare, ZERO, type Ratio } from '../core/ratio.js';
import { groupBy, positions, range } from '../core/sets.js';
import { quantity } from './numbers.js';
import type { Period, Solution } from './solution.js';
import type { Page, Quantity, RowView, Window } from './view.js';

const MOST_ROWS_IN_A_PAGE = 1000;

/** The agents in a window, as `rowOf` shows them. */
export function pageOf<Row>(
  names: readonly string[],
  { search, offset, limit }: Window,
  rowOf: (agent: number) => Row,
): Page<Row> {
  const sought = search.trim().normalize('NFC').toLowerCase();
  const matching =
    sought === '' ? undefined : range(names.length).filter((agent) => names[agent].toLowerCase().includes(sought));
  const total = matching?.length ?? names.length;
  const first = Math.max(0, offset);
  const places = range(Math.max(0, Math.min(limit, MOST_ROWS_IN_A_PAGE, total - first)));
  return { total, rows: places.map((place) => rowOf(matching?.[first + place] ?? first + place)) };
}

/** The rows of the panel's table. Changes are found by name, since agents and goods may have moved since `previous`. */
export class Rows {
  private readonly declared: Map<number, Entry[]>[];
  private readonly quantities = new Map<string, Quantity>();
  private previousAgents?: Map<string, number>;
  private goodIndices?: Map<string, number>;

  constructor(
    private readonly solution: Solution,
    private readonly previous?: Solution,
  ) {
    this.declared = solution.economy.allocations.map(({ entries }) => groupBy(entries, ({ agent }) => agent));
  }

  row(agent: number): RowView {
    const { solution } = this;
    const bites = solution.bites(agent);
    return {
      agent,
      name: solution.economy.agentNames[agent],
      demand: solution.economy.agents.demands[agent],
      bites: bites.map((bite) => ({
        good: bite.good,
        choice: bite.place + 1,
        from: bite.from,
        to: bite.to,
        share: this.share(agent, bite),
      })),
      unmet: this.share(agent, solution.hunger(bites)),
      changed: this.previous ? this.changedGoods(agent, this.previous) : [],
      declared: this.declared.map((rows) =>
        (rows.get(agent) ?? []).map(({ good, share }) => ({ good, share: quantity(share) })),
      ),
    };
  }

  private share(agent: number, period: Period): Quantity {
    const key = `${this.solution.economy.agents.demands[agent]} ${period.from} ${period.to}`;
    if (!this.quantities.has(key)) this.quantities.set(key, quantity(this.solution.share(agent, period)));
    return this.quantities.get(key)!;
  }

  private changedGoods(agent: number, previous: Solution): number[] {
    const { agentNames, goodNames } = this.solution.economy;
    const earlierNames = previous.economy.agentNames;
    const earlier =
      earlierNames[agent] === agentNames[agent]
        ? agent
        : (this.previousAgents ??= positions(earlierNames)).get(agentNames[agent]);
    const [now, before] = [sharesByName(this.solution, agent), sharesByName(previous, earlier)];
    const changed = [...new Set([...now.keys(), ...before.keys()])].filter(
      (name) => compare(now.get(name) ?? ZERO, before.get(name) ?? ZERO) !== 0,
    );
    return changed.flatMap((name) => (this.goodIndices ??= positions(goodNames)).get(name) ?? []);
  }
}

function sharesByName(solution: Solution, agent: number | undefined): Map<string, Ratio> {
  return new Map(
    agent === undefined
      ? []
      : solution.bites(agent).map((bite) => [solution.economy.goodNames[bite.good], solution.share(agent, bite)]),
  );
}
