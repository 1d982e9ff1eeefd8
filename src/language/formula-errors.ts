import type { FormulaError } from '../core/formula/evaluate.js';
import { MAX_SIZES } from '../core/max-sizes.js';
import { counted } from '../text/phrases.js';

/** `when` says where the formula has no value, as in " for the set {a}". It may be empty. */
export function formulaErrorMessage(code: FormulaError['code'], when: string): string {
  switch (code) {
    case 'division-by-zero':
      return `This divides by zero${when}.${when && ' Treat that case apart, with: if … then … else …'}`;
    case 'bad-exponent':
      return `The exponent here is not a whole number${when}. Only whole exponents keep the result exact.`;
    case 'number-too-large':
      return `This gives a number of more than ${counted(MAX_SIZES.computedDigits)} digits${when}, which is the limit. Use smaller numbers.`;
    case 'formula-too-costly':
      return 'This gives so many different long fractions that checking it would take too long. Use shorter numbers or fewer different weights.';
  }
}
