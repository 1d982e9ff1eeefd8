import Fraction from 'fraction.js';
import { range } from '../../core/sets.js';

// Ranks for the missing rows of a table, such that the whole is monotone and submodular. Sets are bit masks.

/** The ranks of the sets in `plus` must add up to at least those of the sets in `minus`. */
interface Inequality {
  readonly plus: readonly number[];
  readonly minus: readonly number[];
}

type Ranks = ReadonlyMap<number, Fraction>;

/** The exact search runs while the user types, so its unknowns times inequalities are bounded. Five goods always fit. */
const MOST_COEFFICIENTS = 6000;

const NOTHING = new Fraction(0);

/**
 * A rank for each missing set, which must come after its missing subsets. The greatest ranks that the smaller sets allow
 * usually fit. If they do not, a small table is searched exactly. Where nothing fits, the first attempt is returned.
 */
export function ranksForMissing(given: Ranks, missing: readonly number[], goodCount: number): Fraction[] {
  const bits = range(goodCount).map((good) => 1 << good);
  const ranks = withGreatestRanks(given, missing, bits);
  const greatest = missing.map((set) => ranks.get(set)!);
  const inequalities = inequalitiesOn(missing, bits);
  const isTooLarge = inequalities.length * missing.length > MOST_COEFFICIENTS;
  if (isTooLarge || inequalities.every((inequality) => slackOf(inequality, ranks).gte(0))) return greatest;
  const rows = inequalities.map((inequality) => [
    ...missing.map(
      (set) => new Fraction(Number(inequality.plus.includes(set)) - Number(inequality.minus.includes(set))),
    ),
    slackOf(inequality, given),
  ]);
  return feasiblePoint(rows, missing.length) ?? greatest;
}

/** Each missing set gets the most that its subsets and its given supersets allow, or 1 if nothing bounds it. */
function withGreatestRanks(given: Ranks, missing: readonly number[], bits: readonly number[]): Ranks {
  const least = (values: readonly (Fraction | undefined)[]): Fraction | undefined =>
    values.reduce((a, b) => (!a || b?.lt(a) ? b : a), undefined);
  const ceilings = new Map<number, Fraction | undefined>(given);
  for (const set of missing.toReversed())
    ceilings.set(set, least(bits.filter((bit) => !(set & bit)).map((bit) => ceilings.get(set | bit))));

  const ranks = new Map([[0, NOTHING], ...given]);
  for (const set of missing) {
    const bounds = pairsOf(bits.filter((bit) => set & bit)).map(([a, b]) =>
      slackOf({ plus: [set ^ a, set ^ b], minus: [set ^ a ^ b] }, ranks),
    );
    ranks.set(set, least([ceilings.get(set), ...bounds]) ?? new Fraction(1));
  }
  return ranks;
}

/** The conditions of a polymatroid, on sets that differ by one or two goods, in which one of these sets has a part. */
function inequalitiesOn(sets: readonly number[], bits: readonly number[]): Inequality[] {
  const monotone = bits.flatMap((bit) =>
    [...new Set(sets.map((set) => set | bit))].map((top) => ({ plus: [top], minus: [top ^ bit] })),
  );
  const submodular = pairsOf(bits).flatMap(([a, b]) =>
    [...new Set(sets.map((set) => set | a | b))].map((top) => ({
      plus: [top ^ a, top ^ b],
      minus: [top, top ^ a ^ b],
    })),
  );
  return [...monotone, ...submodular];
}

/** A set that has no rank counts as 0. */
function slackOf({ plus, minus }: Inequality, ranks: Ranks): Fraction {
  const total = (sets: readonly number[]): Fraction => sets.reduce((sum, set) => sum.add(ranks.get(set) ?? 0), NOTHING);
  return total(plus).sub(total(minus));
}

function pairsOf(bits: readonly number[]): [number, number][] {
  return bits.flatMap((a, index) => bits.slice(0, index).map((b): [number, number] => [a, b]));
}

/**
 * Unknowns of 0 or more that make every row 0 or more, if there are any. A row is its coefficients and then a constant.
 * This is the dual simplex method with no objective. Taking the least variable each time (Bland's rule) makes it end.
 */
function feasiblePoint(rows: Fraction[][], unknowns: number): Fraction[] | undefined {
  const ofColumn = range(unknowns);
  const ofRow = rows.map((_, row) => unknowns + row);
  const leastOf = (variables: readonly number[], fits: (index: number) => boolean): number =>
    variables.indexOf(Math.min(...variables.filter((_, index) => fits(index))));
  for (;;) {
    const row = leastOf(ofRow, (index) => rows[index][unknowns].lt(0));
    if (row < 0) return range(unknowns).map((unknown) => rows[ofRow.indexOf(unknown)]?.[unknowns] ?? NOTHING);
    const column = leastOf(ofColumn, (index) => rows[row][index].gt(0));
    if (column < 0) return undefined;

    const pivot = rows[row][column];
    const solved = rows[row].map((value, index) => (index === column ? pivot.inverse() : value.neg().div(pivot)));
    rows = rows.map((other, at) => {
      if (at === row) return solved;
      if (other[column].equals(0)) return other;
      return other.map((value, index) => other[column].mul(solved[index]).add(index === column ? 0 : value));
    });
    [ofRow[row], ofColumn[column]] = [ofColumn[column], ofRow[row]];
  }
}
