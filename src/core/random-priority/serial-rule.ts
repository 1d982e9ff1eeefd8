import type { Ratio } from '../ratio.js';

/** An amount of a good that one agent takes when agents are served in some order. */
export interface Taken {
  readonly agent: number;
  readonly good: number;
  /** The good's tier in the agent's list, from 0. */
  readonly choice: number;
  readonly amount: Ratio;
}

/** Serves agents one at a time. Each takes the best that is still feasible. */
export interface SerialRule<State> {
  /** Before anyone is served. */
  start(): State;
  /** Leaves the given state as it is. What is not yet decided may be left for `settle`. */
  serve(state: State, agent: number): { readonly state: State; readonly taken: readonly Taken[] };
  /** Equal for two states, with the same agents still to come, only if all that follows is equal too. */
  keyOf(state: State): string;
  /** What `serve` left open, once everyone has been served. */
  settle(state: State): readonly Taken[];
  /** All that is taken in one order. */
  follow(order: readonly number[]): readonly Taken[];
  /** Guesses at the microseconds that `serve` and `follow` take. They depend on the economy alone, so results repeat. */
  readonly costs: { readonly serve: number; readonly follow: number };
}
