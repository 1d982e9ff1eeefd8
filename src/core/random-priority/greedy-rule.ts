import { listOf } from '../agents.js';
import type { ValidEconomy } from '../economy.js';
import { Table } from '../frozen/polymatroids/table.js';
import type { Part } from '../polymatroid/supply.js';
import { lcm, sumOver, type Ratio } from '../ratio.js';
import { AgentBounds } from '../rules.js';
import type { SerialRule, Taken } from './serial-rule.js';

const MOST_REMEMBERED_CHARACTERS = 2 ** 24;

/** How much is handed out of each good, and then under each quota. */
type Loads = bigint[];

/**
 * With strict lists and no bounds but limits, an agent goes down its list and takes all that it can of each good. What is left
 * for the others depends on the totals alone, so orders that reach the same totals are followed as one.
 */
export class GreedyRule implements SerialRule<Loads> {
  readonly costs: SerialRule<Loads>['costs'];
  /** All amounts are numerators over this. */
  private readonly unit: bigint;
  private readonly limits: readonly bigint[];
  private readonly own: AgentBounds;
  private readonly quotasOfGood: { readonly load: number; readonly capacity: bigint }[][];
  /** For the goods whose supply is not given by quotas. */
  private readonly partOfGood = new Map<number, Part>();
  private readonly loadCount: number;
  private readonly knownRooms = new Map<string, bigint>();
  private rememberedCharacters = 0;

  constructor(private readonly valid: ValidEconomy) {
    const { economy, supply } = valid;
    const limits = economy.rules.bounds.map(({ most }) => most!);
    this.unit = [...supply.parts.map(({ polymatroid }) => polymatroid.denominator), ...limits.map(({ d }) => d)].reduce(
      lcm,
      1n,
    );
    this.limits = limits.map((limit) => this.numeratorOf(limit));
    this.own = new AgentBounds(economy.rules.bounds, 'each');
    this.quotasOfGood = economy.goodNames.map(() => []);
    this.loadCount = supply.goodCount;
    let searchCost = 0;
    for (const part of supply.parts) {
      const { bottlenecks, size } = part.polymatroid;
      if ('quotas' in bottlenecks) {
        for (const { goods, capacity } of bottlenecks.quotas) {
          const quota = { load: this.loadCount++, capacity: this.numeratorOf(capacity) };
          for (const good of goods) this.quotasOfGood[part.goods[good]].push(quota);
        }
      } else {
        for (const good of part.goods) this.partOfGood.set(good, part);
        searchCost = Math.max(searchCost, part.polymatroid instanceof Table ? 5 + 2 ** size / 50 : 10 * size);
      }
    }
    const { demands, lists } = economy.agents;
    this.costs = {
      serve: 5 + this.loadCount / 5 + demands.length / 20 + searchCost,
      follow: 5 + this.loadCount / 100 + lists.length / 20 + demands.length * (1 + searchCost),
    };
  }

  start(): Loads {
    return new Array<bigint>(this.loadCount).fill(0n);
  }

  serve(before: Loads, agent: number): { state: Loads; taken: Taken[] } {
    const state = [...before];
    return { state, taken: this.take(state, agent, new Set()) };
  }

  keyOf(loads: Loads): string {
    return loads.slice(0, this.valid.supply.goodCount).join();
  }

  settle(): Taken[] {
    return [];
  }

  follow(order: readonly number[]): Taken[] {
    const loads = this.start();
    const exhausted = new Set<number>();
    return order.flatMap((agent) => this.take(loads, agent, exhausted));
  }

  /** Adds to the loads, and to the goods that are known to have run out. */
  private take(loads: Loads, agent: number, exhausted: Set<number>): Taken[] {
    const { agents } = this.valid.economy;
    const list = listOf(agents, agent);
    const taken: Taken[] = [];
    let wanted = BigInt(agents.demands[agent]) * this.unit;
    for (let choice = 0; choice < list.length && wanted > 0n; choice++) {
      const good = list[choice];
      if (exhausted.has(good)) continue;
      let amount = this.roomFor(good, loads);
      if (amount === 0n) exhausted.add(good);
      if (wanted < amount) amount = wanted;
      for (const limit of this.own.on(agent, good)) {
        const held = taken.filter((earlier) => this.own.on(agent, earlier.good).includes(limit));
        const allowed = held.reduce((rest, earlier) => rest - earlier.amount.n, this.limits[limit]);
        if (allowed < amount) amount = allowed;
      }
      if (amount === 0n) continue;
      wanted -= amount;
      loads[good] += amount;
      for (const { load } of this.quotasOfGood[good]) loads[load] += amount;
      taken.push({ agent, good, choice, amount: { n: amount, d: this.unit } });
    }
    return taken;
  }

  /** The most that can be added to the good's total. */
  private roomFor(good: number, loads: Loads): bigint {
    const part = this.partOfGood.get(good);
    if (part) return this.roomInPart(part, good, loads);
    let least: bigint | undefined;
    for (const { load, capacity } of this.quotasOfGood[good]) {
      const room = capacity - loads[load];
      if (least === undefined || room < least) least = room;
    }
    return least!;
  }

  /** Starts from the good's own rank, and gives back the excess of one overdrawn set after another. */
  private roomInPart({ goods, polymatroid }: Part, good: number, loads: Loads): bigint {
    const numerators = goods.map((other) => loads[other]);
    const key = `${good}:${numerators.join()}`;
    if (this.knownRooms.has(key)) return this.knownRooms.get(key)!;
    const place = goods.indexOf(good);
    numerators[place] = this.numeratorOf(polymatroid.rank([place]));
    for (let set; (set = polymatroid.overdrawn({ numerators, denominator: this.unit }));)
      numerators[place] -= sumOver(numerators, set.goods) - this.numeratorOf(set.capacity);
    const room = numerators[place] - loads[good];
    if ((this.rememberedCharacters += key.length + 32) < MOST_REMEMBERED_CHARACTERS) this.knownRooms.set(key, room);
    return room;
  }

  private numeratorOf({ n, d }: Ratio): bigint {
    return (n * this.unit) / d;
  }
}
