// Published draws must stay repeatable, so nothing in this folder may change a result. A new way to draw is a new folder
// and a new row here. See "What must never change" in docs/architecture.md.
import type { Economy } from '../economy.js';
import type { Result } from '../result.js';
import type { Bound, Rules } from '../rules.js';
import { paperCirculation } from './draw-1/circulation.js';
import { paperFingerprint } from './draw-1/fingerprint.js';
import { widerCirculation } from './draw-2/circulation.js';
import { widerFingerprint } from './draw-2/fingerprint.js';
import { evenCirculation } from './draw-3/circulation.js';
import { evenFingerprint } from './draw-3/fingerprint.js';
import type { Circulation, WholeSupply } from './rounding/circulation.js';

/** How an economy is drawn. */
export interface Method {
  readonly name: string;
  fingerprint(economy: Economy): string;
  /** A new one each time, since rounding uses it up. */
  circulation(result: Result, supply: WholeSupply): Circulation;
}

/** Oldest first. */
const METHODS: readonly Method[] = [
  { name: 'eps-draw-1', fingerprint: paperFingerprint, circulation: paperCirculation },
  { name: 'eps-draw-2', fingerprint: widerFingerprint, circulation: widerCirculation },
  { name: 'eps-draw-3', fingerprint: evenFingerprint, circulation: evenCirculation },
];

/** The number of the first method whose fingerprint holds each rule. The type checker asks for a row for a new rule. */
const METHOD_OF_RULE: Record<Bound['rule'] | Exclude<keyof Rules, 'bounds' | 'method'>, number> = {
  limit: 2,
  minimum: 2,
  placesEveryone: 2,
  hasUnlistedLast: 2,
  tieSeed: 2,
  aim: 3,
  drawsEvenly: 3,
  quota: 3,
  place: 3,
  fixed: 3,
  strikes: 3,
  periods: 3,
};

export const METHOD_NAMES = METHODS.map(({ name }) => name);

/** The oldest method that knows all that the economy says, even if some of that comes to nothing, or a later one that it names. */
export function methodOf({ agents, rules: { bounds, method = 1, ...others } }: Economy): Method {
  const stated = (Object.keys(others) as (keyof typeof others)[]).filter((rule) => others[rule]);
  const ofAgents = agents.tiers || agents.priorities || agents.speeds ? 2 : 1;
  const rules = [...stated, ...new Set(bounds.map(({ rule }) => rule))];
  return METHODS[Math.max(method, ofAgents, ...rules.map((rule) => METHOD_OF_RULE[rule])) - 1];
}
