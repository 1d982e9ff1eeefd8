import type { Agents } from '../agents.js';
import { NEVER } from '../result.js';

const NOBODY = -1;

/** Who is eating which good, and so how fast each good is eaten. Only the agents whose good ran out are ever touched. */
export class Eaters {
  /** Each agent's place in `agents.lists`. */
  private readonly places: Int32Array;
  /** The eaters of a good form a linked list. */
  private readonly firstEater: Int32Array;
  private readonly nextEater: Int32Array;
  private readonly arriving: Float64Array;
  private arrivals: number[] = [];

  constructor(
    private readonly agents: Agents,
    private readonly exhaustedAt: Int32Array,
    private readonly changeRate: (good: number, change: number) => void,
  ) {
    this.places = agents.listStarts.slice(0, -1);
    this.firstEater = new Int32Array(exhaustedAt.length).fill(NOBODY);
    this.nextEater = new Int32Array(agents.demands.length);
    this.arriving = new Float64Array(exhaustedAt.length);
  }

  startAll(): void {
    for (let agent = 0; agent < this.places.length; agent++) this.moveToBestGood(agent);
    this.reportArrivals();
  }

  leave(exhausted: readonly number[]): void {
    for (const good of exhausted) {
      let rate = 0;
      for (let agent = this.firstEater[good], next; agent !== NOBODY; agent = next) {
        next = this.nextEater[agent];
        rate += this.agents.demands[agent];
        this.moveToBestGood(agent);
      }
      if (rate > 0) this.changeRate(good, -rate);
    }
    this.reportArrivals();
  }

  private moveToBestGood(agent: number): void {
    const { exhaustedAt } = this;
    const { lists, listStarts, demands } = this.agents;
    const end = listStarts[agent + 1];
    let place = this.places[agent];
    while (place < end && exhaustedAt[lists[place]] !== NEVER) place++;
    this.places[agent] = place;
    if (place === end) return;
    const good = lists[place];
    this.nextEater[agent] = this.firstEater[good];
    this.firstEater[good] = agent;
    if (this.arriving[good] === 0) this.arrivals.push(good);
    this.arriving[good] += demands[agent];
  }

  private reportArrivals(): void {
    for (const good of this.arrivals) {
      this.changeRate(good, this.arriving[good]);
      this.arriving[good] = 0;
    }
    this.arrivals = [];
  }
}
