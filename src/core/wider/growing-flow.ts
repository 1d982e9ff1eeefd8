import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import { strongComponents } from '../frozen/graph/components.js';
import { reversed, type Digraph } from '../frozen/graph/digraph.js';
import { Search } from '../frozen/graph/search.js';
import { SupplyNetwork } from '../frozen/network/supply-network.js';

/** A flow that carries promises as they grow. Its network may gain nodes and arcs between stages. */
export interface GrowingFlow {
  /** From now on, the flow that is required from one node to the other grows faster by this much. */
  changeRate(from: number, to: number, change: number): void;
  /** Goes on to the last moment at which all that is required can flow, or to the horizon. */
  grow(horizon: Moment): Moment;
  /** Whether more could flow each way between the nodes. A node that is new counts as connected to the sink. */
  areConnected(a: number, b: number): boolean;
}

/** Without a floor, only open and fixed promises are in the network, and each flows from its tier to the sink. */
export interface GrowingNetwork {
  readonly network: SupplyNetwork;
  readonly hasFloor: boolean;
  readonly schedule: ScheduleBuilder;
}

/** The strong components of a residual graph. Given the sink of a network with no floor, only what reaches it and the rest. */
export function residualComponents(graph: Digraph, sink: number | undefined): ArrayLike<number> {
  return sink === undefined ? strongComponents(graph) : new Search(reversed(graph)).reachable([sink]);
}
