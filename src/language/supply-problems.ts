import { MAX_SIZES } from '../core/max-sizes.js';
import { toFraction, toRatio, type Ratio } from '../core/ratio.js';
import { goodsOfMask, intersection, maskOf, union } from '../core/sets.js';
import type { LoweredRank } from '../core/validity/table-repair.js';
import type { SupplyViolation, Witness } from '../core/validity/verdict.js';
import { written } from '../text/numbers.js';
import { clip, counted } from '../text/phrases.js';
import type { StatedSupply } from './compile/supply.js';
import { formulaErrorMessage } from './formula-errors.js';
import { showNumber, showSet, type Fix, type Problem, type Related } from './problem.js';
import { placeOf } from './scope.js';
import { spanOf } from './spans.js';

const MOST_RELATED = 12;
const TABLE_LIMIT = `a table of 2^${Math.log2(MAX_SIZES.tableEntries)} entries, which is 20 goods that all differ`;

/** Tells why a supply is not accepted, in the user's names, at the place that causes it. */
export function violationProblem(
  violation: SupplyViolation,
  supply: StatedSupply,
  goodNames: readonly string[],
  text: string,
): Problem {
  const base = { severity: 'error', code: violation.code, span: supply.span } as const;
  switch (violation.code) {
    case 'not-normalized': {
      const message = `The rank of the empty set must be 0, but rank{} = ${showNumber(violation.rank)}. With no goods there is nothing to hand out, so take that amount off.`;
      const row = supply.rows?.get(0);
      return { ...base, message, span: row ? spanOf(row) : supply.span };
    }
    case 'not-monotone':
    case 'not-submodular':
      return { ...base, ...witnessed(violation, supply, goodNames, text) };
    case 'undecided-rank': {
      const start = 'It cannot be decided whether this supply is monotone and submodular, so it is not solved.';
      const size = `it ties together ${counted(violation.goodCount, 'good')}, too many to check one set at a time (the limit is ${TABLE_LIMIT}). No counterexample turned up, but that proves nothing.`;
      if (!violation.at)
        return {
          ...base,
          ...atQuotas(violation.quotas, supply),
          message: `${start} A group of quotas overlap without nesting, and ${size} Make each two quotas disjoint, or put one inside the other, or give their union and their overlap quotas that add up to no more than those two do.`,
        };
      const piece = clip(text.slice(violation.at.start, violation.at.end).replace(/\s+/g, ' '), 80);
      const advice =
        'Build the formula from counts and weights by +, positive factors, min(…, a constant), covers, concave functions of one count, and concave functions of one weight that are made of straight pieces. A graph or vectors always need a table.';
      return {
        ...base,
        span: violation.at,
        message: `${start} The part ${piece} has no shape that proves it, and ${size} ${advice}`,
      };
    }
    case 'network-too-large':
      return {
        ...base,
        message: `This formula is valid, but solving it needs a network of ${counted(violation.edges, 'link')}, and the limit is ${counted(MAX_SIZES.networkEdges)}. Use fewer terms, or curves with fewer bends.`,
      };
    default: {
      const span = violation.at.end > 0 ? violation.at : supply.span;
      return {
        ...base,
        span,
        message: formulaErrorMessage(
          violation.code,
          violation.set ? ` for the set ${showSet(violation.set, goodNames)}` : '',
        ),
      };
    }
  }
}

export function spareSupply(supply: StatedSupply, demand: number, totalRank: Ratio): Problem[] {
  if (BigInt(demand) * totalRank.d >= totalRank.n) return [];
  const message =
    supply.declaration.kind === 'quotas'
      ? `The quotas allow ${showNumber(totalRank)} places in all, and only ${demand} ${demand === 1 ? 'is' : 'are'} asked for. Some will stay free.`
      : `Total demand is ${demand}, less than rank(all) = ${showNumber(totalRank)}. Eating stops when demand is met, and some supply is left over.`;
  return [{ severity: 'info', code: 'spare-supply', span: supply.span, message }];
}

function witnessed(
  violation: Extract<SupplyViolation, Witness>,
  supply: StatedSupply,
  goodNames: readonly string[],
  text: string,
): Pick<Problem, 'message' | 'witness'> & Partial<Problem> {
  const { X, Y, ranks } = violation;
  const sets = [X, Y, union(X, Y), intersection(X, Y)];
  const [x, y, either, both] = sets.map((set) => `rank${showSet(set, goodNames)}`);
  const values = ranks.map(showNumber);
  const witness = { X: X.map((good) => goodNames[good]), Y: Y.map((good) => goodNames[good]) };
  const related = sets.slice(0, violation.code === 'not-monotone' ? 2 : 4).flatMap((set, index): Related[] => {
    const row = supply.rows?.get(maskOf(set));
    return row ? [{ span: spanOf(row), message: `rank${showSet(set, goodNames)} = ${values[index]}` }] : [];
  });

  if (violation.code === 'not-monotone') {
    return {
      witness,
      related,
      underlinesRelated: true,
      message: `The rank function is not monotone: ${x} = ${values[0]}, more than ${y} = ${values[1]}. Adding a good must never lower the rank.`,
    };
  }
  const sum = (a: Ratio, b: Ratio): string => showNumber(toRatio(toFraction(a).add(toFraction(b))));
  const inequality = `${x} + ${y} = ${sum(ranks[0], ranks[1])}, less than ${either} + ${both} = ${sum(ranks[2], ranks[3])} (that is, ${values[0]} + ${values[1]} against ${values[2]} + ${values[3]}).`;
  if (!violation.quotas) {
    const { furtherCount, repair } = violation;
    const further =
      furtherCount === undefined
        ? ''
        : ` The table has ${furtherCount === 0 ? 'no other violation' : counted(furtherCount, 'more violation')} among sets that differ by one good each.`;
    return {
      witness,
      related,
      underlinesRelated: true,
      fixes: repair && [loweringFix(repair, supply.rows!, goodNames, text)],
      message: `The rank function is not submodular: ${inequality} A good must never add more to a larger set than to a smaller one, so raise a rank on the left or lower one on the right.${further}`,
    };
  }
  const advice =
    'Here the rank of a set is the cheapest way to cover it with quotas. Make overlapping quotas disjoint or nested, or add a tighter quota on their union or their overlap.';
  return {
    witness,
    ...atQuotas(violation.quotas, supply),
    message: `These quotas overlap in a way that is not submodular: ${inequality} ${advice}`,
  };
}

function atQuotas(indices: readonly number[] | undefined, supply: StatedSupply): Pick<Problem, 'span' | 'related'> {
  const quotas = (indices ?? [])
    .map((index) => supply.quotas![index])
    .sort((a, b) => Number(b.goods.length > 1) - Number(a.goods.length > 1));
  const related = quotas
    .slice(0, MOST_RELATED)
    .map((quota) => ({ message: `This quota of ${showNumber(quota.value)} is involved.`, ...placeOf(quota) }));
  return { span: quotas[0]?.span ?? supply.span, related };
}

const MOST_IN_TITLE = 3;

/** Writes lower ranks into a table. The title names the changes, and if they are too many, a comment marks each. */
function loweringFix(
  repair: readonly LoweredRank[],
  rows: NonNullable<StatedSupply['rows']>,
  goodNames: readonly string[],
  text: string,
): Fix {
  const changes = repair
    .map(({ mask, rank }) => {
      const { start, end } = spanOf(rows.get(mask)!.value);
      const before = clip(text.slice(start, end).replace(/\s+/g, ' '));
      return { mask, start, end, before, after: written(rank, 'exact') };
    })
    .sort((a, b) => a.start - b.start);
  const named = changes
    .slice(0, MOST_IN_TITLE)
    .map(({ mask, before, after }) => {
      return `${showSet(goodsOfMask(mask, goodNames.length), goodNames)} from ${before} to ${clip(after)}`;
    })
    .join(', ');
  const unnamed = changes.length - MOST_IN_TITLE;
  const pieces = changes.map(({ start, before, after }, index) => {
    const mark = unnamed > 0 ? ` /* was ${before.replaceAll('*/', '* /')} */` : '';
    return text.slice(changes[index - 1]?.end ?? start, start) + after + mark;
  });
  return {
    title: `Lower ${named}${unnamed > 0 ? ` and ${counted(unnamed, 'other rank')}, marking each change` : ''}`,
    span: { start: changes[0].start, end: changes[changes.length - 1].end },
    text: pieces.join(''),
  };
}
