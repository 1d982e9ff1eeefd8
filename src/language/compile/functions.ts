import type { Formula, Span } from '../../core/formula/formula.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/phrases.js';
import type { Problems } from '../problem.js';

/** A function of numbers. Its body holds the `parameters` themselves, wherever it uses them. */
export interface NumberFunction {
  readonly parameters: readonly Formula[];
  readonly body: Formula;
}

/** Functions that call one another can double a formula with each line, so what is written out has a greatest size of its own. */
const MOST_PARTS = MAX_SIZES.wordsOutsideLists;
const MOST_LEVELS = 4 * MAX_SIZES.nesting;

/** So many goods in a count cost about as much as one part of a formula. */
const GOODS_IN_A_PART = 100;

interface Extent {
  readonly parts: number;
  readonly levels: number;
}

/** Writes calls out in full, so that proofs and fingerprints see a formula as if it had been typed that way. */
export class Calls {
  private readonly extents = new WeakMap<Formula, Extent>();
  private parts = 0;

  constructor(private readonly problems: Problems) {}

  /** The body's own parts take the place of the call, since that is where their numbers come from. */
  writeOut({ parameters, body }: NumberFunction, operands: readonly Formula[], at: Span): Formula | undefined {
    if (this.parts > MOST_PARTS) return undefined;
    const written = new Map(parameters.map((parameter, index) => [parameter, operands[index]]));
    const write = (part: Formula): Formula => {
      if (!written.has(part))
        written.set(
          part,
          part.kind === 'linear' ? { ...part, at } : { ...part, at, operands: part.operands.map(write) },
        );
      return written.get(part)!;
    };
    const formula = write(body);
    const { parts, levels } = this.extentOf(formula);
    // The body is gone through in full even where the result is short.
    this.parts += Math.max(parts, written.size);
    if (this.parts <= MOST_PARTS && levels <= MOST_LEVELS) return formula;
    const excess =
      levels > MOST_LEVELS
        ? `this is more than ${MOST_LEVELS} operations deep`
        : `the formulas up to here have more than ${counted(MOST_PARTS)} parts`;
    this.problems.error(
      'too-deep',
      at,
      `With every function written out, ${excess}, which is the limit. Use fewer functions inside one another.`,
    );
    return undefined;
  }

  private extentOf(formula: Formula): Extent {
    let extent = this.extents.get(formula);
    if (extent) return extent;
    if (formula.kind === 'linear') {
      extent = { parts: formula.feeds.reduce((sum, { goods }) => sum + goods.length / GOODS_IN_A_PART, 1), levels: 0 };
    } else {
      const inner = formula.operands.map((operand) => this.extentOf(operand));
      extent = {
        parts: inner.reduce((sum, { parts }) => sum + parts, 1),
        levels: inner.reduce((most, { levels }) => Math.max(most, levels), 0) + 1,
      };
    }
    this.extents.set(formula, extent);
    return extent;
  }
}
