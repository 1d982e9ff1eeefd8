import { methodOf } from '../core/frozen/methods.js';
import type { Assignment } from '../core/frozen/rounding/assignment.js';
import { drawAssignment } from '../core/frozen/rounding/draw.js';
import { Refusal } from '../core/refusal.js';
import { circulationMakerOf } from './circulations.js';
import type { Solution } from './solution.js';

/** What someone needs to repeat a draw, besides the economy. */
export interface DrawRecord {
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
}

export interface Draws extends DrawRecord {
  /** The draws of one seed are independent, and numbered from 0. */
  draw(index: number): Assignment;
}

/** Throws a `Refusal` if the supply has no whole assignments to draw from, or the seed is blank. */
export function drawsOf(solution: Solution, seed: string): Draws {
  if (seed.trim() === '')
    throw new Refusal(
      'bad-seed',
      'The seed is blank. Give any text that was agreed before the draw, such as a date or a public lottery number.',
    );
  const newCirculation = circulationMakerOf(solution);
  const method = methodOf(solution.economy);
  return {
    seed,
    method: method.name,
    fingerprint: method.fingerprint(solution.economy),
    draw: (index) => drawAssignment(newCirculation(), seed, index),
  };
}
