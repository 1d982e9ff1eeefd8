import { stepsOf } from '../frozen/flow/flow-network.js';
import { Digraph, type Arcs } from '../frozen/graph.js';

/** What is below the tolerance by this factor is rounding noise, and is not moved. */
const DUST = 2 ** -12;
const MOST_ROUNDS = 10_000;

/** Thrown when floats cannot tell what is so, and exact flows must take over. */
export class ImprecisionError extends Error {}

/**
 * A flow in floats that only proposes: whatever is learnt from it is proved in exact numbers. So it may be tuned freely.
 *
 * It is the push-relabel method of Goldberg and Tarjan (1988) with a queue, and with all distances measured afresh
 * whenever about one pass over the network has been spent on relabelling.
 */
export class FloatFlow {
  private readonly steps: ReturnType<typeof stepsOf>;
  private readonly distances: Int32Array;
  private readonly queue: Int32Array;
  private readonly cursors: Int32Array;
  private readonly dust: number;

  /** `rooms` has what each step of `stepsOf` can still carry. It and the excesses are changed in place. */
  constructor(
    private readonly graph: Arcs,
    readonly rooms: Float64Array,
    readonly excesses: Float64Array,
    private readonly tolerance: number,
  ) {
    this.steps = stepsOf(graph);
    this.distances = new Int32Array(graph.nodeCount);
    this.queue = new Int32Array(graph.nodeCount + 1);
    this.cursors = new Int32Array(graph.nodeCount);
    this.dust = tolerance * DUST;
  }

  /**
   * Lets every node's excess grow at its rate for as long as all of it can flow away, but at most for `longest`, and
   * tells for how long. It is Newton's iteration on the most violated cut, from a first guess.
   */
  grow(rates: Float64Array, longest: number, guess: number): number {
    const { rooms, excesses } = this;
    const savedRooms = rooms.slice();
    const savedExcesses = excesses.slice();
    let done = 0;
    let tried = Math.min(guess, longest);
    let isBounded = false;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (let node = 0; node < rates.length; node++) excesses[node] += rates[node] * (tried - done);
      const { excess, rate } = this.balance(rates);
      if (excess > this.tolerance) {
        if (!(rate > 0)) break;
        [tried, isBounded] = [Math.max(done, tried - excess / rate), true];
        rooms.set(savedRooms);
        excesses.set(savedExcesses);
      } else if (isBounded || tried === longest) {
        return tried;
      } else {
        [done, tried] = [tried, Math.min(longest, 4 * tried)];
        savedRooms.set(rooms);
        savedExcesses.set(excesses);
      }
    }
    throw new ImprecisionError();
  }

  /** Where clearly more could flow. */
  residualGraph(): Digraph {
    const graph = new Digraph(this.graph.nodeCount);
    const { ends } = this.steps;
    for (let step = 0; step < ends.length; step++)
      if (this.rooms[step] > 2 * this.tolerance) graph.addArc(ends[step], ends[step ^ 1]);
    return graph;
  }

  /** Moves excesses to shortages. Gives the excess and the rate of all nodes that are then cut off from them. */
  private balance(rates: Float64Array): { excess: number; rate: number } {
    for (let round = 0; this.measureDistances(); round++) {
      if (round === MOST_ROUNDS) throw new ImprecisionError();
      if (this.pushAndRelabel()) return { excess: 0, rate: 0 };
    }
    let excess = 0;
    let rate = 0;
    for (let node = 0; node < rates.length; node++) {
      if (this.distances[node] < rates.length) continue;
      excess += this.excesses[node];
      rate += rates[node];
    }
    return { excess, rate };
  }

  /** A node that reaches no shortage gets the number of nodes as its distance. Tells whether an excess reaches one. */
  private measureDistances(): boolean {
    const { distances, queue, rooms, excesses, dust } = this;
    const { starts, arcs: steps, ends } = this.steps;
    const far = distances.length;
    let length = 0;
    let hasWork = false;
    distances.fill(far);
    for (let node = 0; node < far; node++) if (excesses[node] < -dust) distances[(queue[length++] = node)] = 0;
    for (let next = 0; next < length; next++) {
      const node = queue[next];
      for (let index = starts[node], end = starts[node + 1]; index < end; index++) {
        const back = steps[index] ^ 1;
        const other = ends[back];
        if (distances[other] !== far || rooms[back] <= dust) continue;
        distances[(queue[length++] = other)] = distances[node] + 1;
        hasWork ||= excesses[other] > dust;
      }
    }
    return hasWork;
  }

  /** Works until the distances are due to be measured again. Tells whether no excess is left at all. */
  private pushAndRelabel(): boolean {
    const { distances, queue, cursors, rooms, excesses, dust } = this;
    const { starts, arcs: steps, ends } = this.steps;
    const far = distances.length;
    let first = 0;
    let last = 0;
    let budget = steps.length;
    let isAllGone = true;
    for (let node = far - 1; node >= 0; node--) {
      cursors[node] = starts[node];
      if (excesses[node] > dust) queue[last++] = node;
    }
    while (first !== last) {
      const node = queue[first];
      first = first === far ? 0 : first + 1;
      const start = starts[node];
      const end = starts[node + 1];
      while (excesses[node] > dust && distances[node] < far) {
        if (cursors[node] === end) {
          if ((budget -= end - start + 4) < 0) return false;
          let nearest = far - 1;
          for (let index = start; index < end; index++)
            if (rooms[steps[index]] > dust) nearest = Math.min(nearest, distances[ends[steps[index] ^ 1]]);
          distances[node] = nearest + 1;
          cursors[node] = start;
          continue;
        }
        const step = steps[cursors[node]];
        const other = ends[step ^ 1];
        if (rooms[step] <= dust || distances[other] >= distances[node]) {
          cursors[node]++;
          continue;
        }
        const moved = Math.min(rooms[step], excesses[node]);
        const wasQueued = excesses[other] > dust;
        rooms[step] -= moved;
        rooms[step ^ 1] += moved;
        excesses[node] -= moved;
        excesses[other] += moved;
        if (wasQueued || excesses[other] <= dust) continue;
        queue[last] = other;
        last = last === far ? 0 : last + 1;
      }
      isAllGone &&= excesses[node] <= dust;
    }
    return isAllGone;
  }
}
