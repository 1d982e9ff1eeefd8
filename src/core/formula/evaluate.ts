import Fraction from 'fraction.js';
import { applyBinary, applyUnary, costOf, FALSE, TRUE, type ArithmeticErrorCode } from './arithmetic.js';
import { dimensionOf } from './dimension.js';
import { isUnary, type Dimension, type Formula, type Linear, type Span } from './formula.js';

/** The formula has no value at this set. */
export class FormulaError extends Error {
  constructor(
    readonly code: ArithmeticErrorCode | 'formula-too-costly',
    readonly at: Span,
    readonly set?: readonly number[],
  ) {
    super(code);
  }
}

/** Evaluates formulas at one set, and throws a `FormulaFault` where they have no value. */
export class Evaluator {
  /** The sum of `costOf` so far. */
  work = 0;

  /** `count` gives |X ∩ goods|, and `set` gives X itself, which only an error needs. */
  constructor(
    private readonly count: (goods: readonly number[]) => number,
    private readonly set: () => readonly number[] | undefined,
  ) {}

  static at(set: readonly number[]): Evaluator {
    const members = new Uint8Array(set.reduce((largest, good) => Math.max(largest, good), 0) + 1);
    for (const good of set) members[good] = 1;
    const count = (goods: readonly number[]): number => {
      let found = 0;
      for (let index = 0; index < goods.length && goods[index] < members.length; index++)
        found += members[goods[index]];
      return found;
    };
    return new Evaluator(count, () => set);
  }

  value(formula: Formula): Fraction {
    if (formula.kind === 'linear') return this.linearValue(formula);
    if (formula.kind === 'dimension') return this.dimensionValue(formula);
    const { kind, operands } = formula;
    if (kind === 'if') return this.value(operands[this.holds(operands[0]) ? 1 : 2]);
    if (kind === 'and') return operands.every((operand) => this.holds(operand)) ? TRUE : FALSE;
    if (kind === 'or') return operands.some((operand) => this.holds(operand)) ? TRUE : FALSE;
    let result = this.value(operands[0]);
    if (isUnary(kind)) return this.checked(applyUnary(kind, result), formula);
    for (let index = 1; index < operands.length; index++) {
      result = this.checked(applyBinary(kind, result, this.value(operands[index])), formula);
    }
    return result;
  }

  private holds(condition: Formula): boolean {
    return this.value(condition).n !== 0n;
  }

  private linearValue(formula: Linear): Fraction {
    let sum = formula.constant;
    for (const { goods, weight } of formula.feeds) {
      sum += weight * BigInt(this.count(goods));
      this.work += 0.05 + goods.length / 400;
    }
    return this.checked(new Fraction(sum, formula.denominator), formula);
  }

  private dimensionValue({ operands, vectors, at }: Dimension): Fraction {
    const counting = vectors.filter((_, index) => this.holds(operands[index]));
    return new Fraction(dimensionOf(counting, (work) => checkPace((this.work += work), 1, 1, at)));
  }

  private checked(result: Fraction | ArithmeticErrorCode, { at }: Formula): Fraction {
    if (typeof result === 'string') throw new FormulaError(result, at, this.set());
    this.work += costOf(result);
    return result;
  }
}

/** The value of a formula that does not mention X. */
export function constantValue(formula: Formula): Fraction {
  return new Evaluator(
    () => 0,
    () => undefined,
  ).value(formula);
}

/** How much exact arithmetic one step of a check may do, in the microseconds of `costOf`. */
const WORK_LIMIT = 12e6;

/** Refuses a long run of similar operations early, as soon as its first part shows that the whole would have too many digits. */
export function checkPace(work: number, done: number, total: number, at: Span): void {
  if (work > WORK_LIMIT / 30 && (work / done) * total > WORK_LIMIT) throw new FormulaError('formula-too-costly', at);
}
