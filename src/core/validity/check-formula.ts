import { Evaluator, FormulaError } from '../formula/evaluate.js';
import { countedSets, type Formula, type Span } from '../formula/formula.js';
import { Quotas } from '../frozen/polymatroids/quotas.js';
import { Table } from '../frozen/polymatroids/table.js';
import { Random } from '../frozen/random.js';
import { gridFor, represent, tabulateFromZero } from '../frozen/shapes/representation.js';
import { rewriteWithCaps } from '../frozen/shapes/rewrite.js';
import { proveByShape } from '../frozen/shapes/shape.js';
import { independentParts, type FormulaPart } from '../frozen/shapes/terms.js';
import { MAX_SIZES } from '../max-sizes.js';
import type { Constraint, Polymatroid } from '../polymatroid/polymatroid.js';
import type { Part } from '../polymatroid/supply.js';
import { toRatio } from '../ratio.js';
import { ascending, range } from '../sets.js';
import { witnessesIn } from './check-table.js';
import {
  isViolation,
  shrink,
  smallestOfEachKind,
  withRanks,
  type Proof,
  type RationedRank,
  type SupplyViolation,
  type Verdict,
  type Witness,
} from './verdict.js';

type PartVerdict =
  | { readonly quotas: readonly Constraint[] }
  | { readonly polymatroid: Polymatroid; readonly proof: Proof }
  | { readonly witnesses: readonly Witness[] }
  | { readonly violation: SupplyViolation };

/** Checks each independent part of a formula: by its shape, else in a table, else by looking for a witness. */
export function checkFormula(formula: Formula, goodCount: number): Verdict {
  const parts: Part[] = [];
  const proofs: Proof[] = [];
  const nested = { goods: [] as number[], quotas: [] as Constraint[] };
  const witnesses: Witness[] = [];
  const others: SupplyViolation[] = [];

  const atEmptySet = Evaluator.at([]).value(formula);
  for (const part of independentParts(formula, goodCount)) {
    const { goods } = part;
    const verdict = checkPart(part);
    if ('quotas' in verdict) {
      const offset = nested.goods.length;
      for (const quota of verdict.quotas)
        nested.quotas.push({ ...quota, goods: quota.goods.map((good) => good + offset) });
      for (const good of goods) nested.goods.push(good);
    } else if ('polymatroid' in verdict) {
      parts.push({ goods, polymatroid: verdict.polymatroid });
      proofs.push(verdict.proof);
    } else if ('witnesses' in verdict) {
      for (const { code, X, Y } of verdict.witnesses)
        witnesses.push({ code, X: X.map((good) => goods[good]), Y: Y.map((good) => goods[good]) });
    } else {
      others.push(verdict.violation);
    }
  }

  const violations: SupplyViolation[] = smallestOfEachKind(witnesses).map((witness) =>
    withRanks(witness, (set) => Evaluator.at(set).value(formula)),
  );
  if (atEmptySet.n !== 0n) violations.unshift({ code: 'not-normalized', rank: toRatio(atEmptySet) });
  if (violations.length + others.length > 0)
    return { violations: witnesses.length > 0 ? violations : [...violations, ...others.slice(0, 1)] };
  if (nested.goods.length > 0) {
    parts.push({ goods: nested.goods, polymatroid: new Quotas(nested.goods.length, nested.quotas) });
    proofs.unshift({ kind: 'nested', goodCount: nested.goods.length });
  }
  return { supply: { goodCount, parts }, proofs };
}

function checkPart({ goods, formula }: FormulaPart): PartVerdict {
  try {
    let proved = prove(formula, goods.length);
    // Draws depend on the representation, so a formula that can be proved as it is written is never rewritten.
    if ('stoppedAt' in proved) proved = prove(rewriteWithCaps(formula), goods.length);
    if (!('stoppedAt' in proved)) return proved;
    const witnesses = sampleFormula(formula, goods.length);
    return witnesses.length > 0
      ? { witnesses }
      : { violation: { code: 'undecided-rank', goodCount: goods.length, at: proved.stoppedAt } };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new FormulaError(
      error.code,
      error.at,
      error.set?.map((good) => goods[good]),
    );
  }
}

/** Decides by the formula's shape or in a table, or tells which piece stands in the way. */
function prove(formula: Formula, goodCount: number): PartVerdict | { readonly stoppedAt: Span } {
  const shapeProof = proveByShape(formula);
  if ('shape' in shapeProof) {
    const held = represent(shapeProof.shape, formula, goodCount);
    if ('edges' in held) return { violation: { code: 'network-too-large', edges: held.edges } };
    return 'quotas' in held ? held : { polymatroid: held.polymatroid, proof: { kind: held.kind, goodCount } };
  }
  const grid = gridFor(formula, goodCount);
  if (grid.entries > MAX_SIZES.tableEntries) return shapeProof;
  const table = tabulateFromZero(formula, grid);
  const witnesses = witnessesIn(table);
  if (witnesses.length > 0) return { witnesses };
  return { polymatroid: new Table(table), proof: { kind: 'table', goodCount, entries: grid.entries } };
}

/** In the microseconds of `costOf`. */
const SEARCH_WORK = 1e6;

/** Once one kind of violation is found, the other is sought for only this many more rounds. */
const ROUNDS_AFTER_FINDING = 4;

/** Looks for witnesses at sets of every size, small ones most often. Finding none shows nothing. */
function sampleFormula(formula: Formula, goodCount: number): Witness[] {
  const random = new Random('witness');
  const everything = range(goodCount);
  const counted = countedSets(formula);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const rank = rationed(formula);
  const found = new Map<Witness['code'], Witness>();

  for (let round = 0, lastRound = Infinity; round <= lastRound && rank([]); round++) {
    const order = random.shuffle(everything);
    const longest = round % 4 === 0 ? goodCount : Math.min(goodCount, 12);
    // A first long round in strides reaches the large sets even if the work runs out early.
    const stride = round === 0 ? Math.ceil(goodCount / 64) : 1;
    for (let size = 0; size <= longest && rank([]); size += stride) {
      // Goods that are counted together are the likeliest to complement each other.
      const alike = pick([everything, pick(counted)]);
      const e = pick(alike);
      const f = pick(pick([alike, everything]));
      const shared = ascending(order.filter((good) => good !== e && good !== f).slice(0, size));
      const X = ascending([...shared, e]);
      const Y = ascending([...shared, f]);
      for (const witness of [
        { code: 'not-submodular', X, Y },
        { code: 'not-monotone', X: shared, Y: X },
      ] as const) {
        if (found.has(witness.code) || !isViolation(witness, rank)) continue;
        found.set(witness.code, witness);
        lastRound = Math.min(lastRound, round + ROUNDS_AFTER_FINDING);
      }
    }
  }
  return [...found.values()].map((witness) => shrink(witness, rationed(formula)));
}

function rationed(formula: Formula): RationedRank {
  let work = 0;
  return (set) => {
    if (work > SEARCH_WORK) return undefined;
    const evaluator = Evaluator.at(set);
    const value = evaluator.value(formula);
    work += evaluator.work + 1 + set.length / 30;
    return value;
  };
}
