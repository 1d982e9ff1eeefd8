import { counted } from '../core/counted.js';
import type { FormulaFault } from '../core/formula/evaluate.js';
import { LIMITS } from '../core/limits.js';
import { toFraction, toRatio, type Ratio } from '../core/ratio.js';
import { intersection, maskOf, union } from '../core/sets.js';
import type { Fault, Witness } from '../core/validity/verdict.js';
import type { StatedSupply } from './compile/supply.js';
import type { Problem, Related } from './problem.js';
import { placeOf } from './scope.js';
import { clip, showNumber, showSet } from './wording.js';

const MOST_RELATED = 12;
const TABLE_LIMIT = `a table of 2^${Math.log2(LIMITS.tableEntries)} entries, which is 20 goods that all differ`;

/** Tells a fault that the mathematics found in the user's names, at the place that causes it. */
export function faultProblem(fault: Fault, supply: StatedSupply, goodNames: readonly string[], text: string): Problem {
  const base = { severity: 'error', code: fault.code, span: supply.span } as const;
  switch (fault.code) {
    case 'not-normalized': {
      const message = `The rank of the empty set must be 0, but rank{} = ${showNumber(fault.rank)}. With no goods there is nothing to hand out, so take that amount off.`;
      return { ...base, message, span: supply.rows?.get(0) ?? supply.span };
    }
    case 'not-monotone':
    case 'not-submodular':
      return { ...base, ...witnessed(fault, supply, goodNames) };
    case 'undecided-rank': {
      const start = 'It cannot be decided whether this supply is monotone and submodular, so it is not solved.';
      const size = `it ties together ${counted(fault.goodCount, 'good')}, too many to check one set at a time (the limit is ${TABLE_LIMIT}). No counterexample turned up, but that proves nothing.`;
      if (!fault.at)
        return {
          ...base,
          ...atQuotas(fault.quotas, supply),
          message: `${start} A group of quotas overlap without nesting, and ${size} Make each two quotas disjoint, or put one inside the other.`,
        };
      const piece = clip(text.slice(fault.at.start, fault.at.end).replace(/\s+/g, ' '), 80);
      const advice =
        'Build the formula from counts and weights by +, positive factors, min(…, a constant) and concave functions of one count.';
      return {
        ...base,
        span: fault.at,
        message: `${start} The part ${piece} has no shape that proves it, and ${size} ${advice}`,
      };
    }
    case 'network-too-large':
      return {
        ...base,
        message: `This formula is valid, but solving it needs a network of ${counted(fault.edges, 'link')}, and the limit is ${counted(LIMITS.networkEdges)}. Use fewer terms, or curves with fewer bends.`,
      };
    default: {
      const span = fault.at.end > 0 ? fault.at : supply.span;
      return {
        ...base,
        span,
        message: formulaFaultMessage(fault.code, fault.set ? ` for the set ${showSet(fault.set, goodNames)}` : ''),
      };
    }
  }
}

export function formulaFaultMessage(code: FormulaFault['code'], when: string): string {
  switch (code) {
    case 'division-by-zero':
      return `This divides by zero${when}.${when && ' Treat that case apart, with: if … then … else …'}`;
    case 'bad-exponent':
      return `The exponent here is not a whole number${when}. Only whole exponents keep the result exact.`;
    case 'number-too-large':
      return `This gives a number of more than ${counted(LIMITS.computedDigits)} digits${when}, which is the limit. Use smaller numbers.`;
    case 'formula-too-costly':
      return 'This gives so many different long fractions that checking it would take too long. Use shorter numbers or fewer different weights.';
  }
}

export function spareSupply(supply: StatedSupply, demand: number, totalRank: Ratio): Problem[] {
  if (BigInt(demand) * totalRank.d >= totalRank.n) return [];
  const message = `Total demand is ${demand}, less than rank(all) = ${showNumber(totalRank)}. Eating stops at time 1, and some supply is left over.`;
  return [{ severity: 'info', code: 'spare-supply', span: supply.span, message }];
}

function witnessed(
  fault: Extract<Fault, Witness>,
  supply: StatedSupply,
  goodNames: readonly string[],
): Pick<Problem, 'message' | 'witness'> & Partial<Problem> {
  const { X, Y, ranks } = fault;
  const sets = [X, Y, union(X, Y), intersection(X, Y)];
  const [x, y, either, both] = sets.map((set) => `rank${showSet(set, goodNames)}`);
  const values = ranks.map(showNumber);
  const witness = { X: X.map((good) => goodNames[good]), Y: Y.map((good) => goodNames[good]) };
  const related = sets.slice(0, fault.code === 'not-monotone' ? 2 : 4).flatMap((set, index): Related[] => {
    const span = supply.rows?.get(maskOf(set));
    return span ? [{ span, message: `rank${showSet(set, goodNames)} = ${values[index]}` }] : [];
  });

  if (fault.code === 'not-monotone') {
    return {
      witness,
      related,
      message: `The rank function is not monotone: ${x} = ${values[0]}, more than ${y} = ${values[1]}. Adding a good must never lower the rank.`,
    };
  }
  const sum = (a: Ratio, b: Ratio): string => showNumber(toRatio(toFraction(a).add(toFraction(b))));
  const inequality = `${x} + ${y} = ${sum(ranks[0], ranks[1])}, less than ${either} + ${both} = ${sum(ranks[2], ranks[3])} (that is, ${values[0]} + ${values[1]} against ${values[2]} + ${values[3]}).`;
  if (!fault.quotas) {
    return {
      witness,
      related,
      message: `The rank function is not submodular: ${inequality} A good must never add more to a larger set than to a smaller one, so raise a rank on the left or lower one on the right.`,
    };
  }
  const advice =
    'Here the rank of a set is the cheapest way to cover it with quotas. Make overlapping quotas disjoint or nested, or add a tighter quota on their union or their overlap.';
  return {
    witness,
    ...atQuotas(fault.quotas, supply),
    message: `These quotas overlap in a way that is not submodular: ${inequality} ${advice}`,
  };
}

function atQuotas(indices: readonly number[] | undefined, supply: StatedSupply): Pick<Problem, 'span' | 'related'> {
  const quotas = (indices ?? [])
    .map((index) => supply.quotas![index])
    .sort((a, b) => Number(b.goods.length > 1) - Number(a.goods.length > 1));
  const related = quotas
    .slice(0, MOST_RELATED)
    .map((quota) => ({ message: `This quota of ${showNumber(quota.capacity)} is involved.`, ...placeOf(quota) }));
  return { span: quotas[0]?.span ?? supply.span, related };
}
