import { Evaluator } from '../formula/evaluate.js';
import { countedSets, type Formula } from '../formula/formula.js';
import { Random } from '../random.js';
import { ascending, range } from '../sets.js';
import type { Witness } from './verdict.js';
import { isViolation, shrink, type RationedRank } from './witness.js';

/** In the microseconds of `costOf`. */
const SEARCH_WORK = 1e6;

/** Looks for witnesses at sets of every size, small ones first. Finding none shows nothing. */
export function sampleFormula(formula: Formula, goodCount: number): Witness[] {
  const random = new Random('witness');
  const counted = countedSets(formula);
  // Goods that are counted together are the likeliest to complement each other.
  const pickSet = (): readonly number[] => (random.below(2) === 0 ? counted[random.below(counted.length)] : everything);
  const everything = range(goodCount);
  const rank = rationed(formula);
  const found = new Map<Witness['code'], Witness>();

  for (let round = 0; found.size < 2 && rank([]); round++) {
    const order = random.shuffle(everything);
    const longest = round % 4 === 0 ? goodCount : Math.min(goodCount, 12);
    // A first long round in strides reaches the large sets even if the work runs out early.
    const stride = round === 0 ? Math.ceil(goodCount / 64) : 1;
    for (let size = 0; size <= longest && rank([]); size += stride) {
      const from = pickSet();
      const [e, f] = [
        from[random.below(from.length)],
        (size % 2 === 0 ? from : everything)[random.below(size % 2 === 0 ? from.length : goodCount)],
      ];
      const shared = order.filter((good) => good !== e && good !== f).slice(0, size);
      const [X, Y] = [ascending([...shared, e]), ascending([...shared, f])];
      const candidates: Witness[] = [
        { code: 'not-submodular', X, Y },
        { code: 'not-monotone', X: ascending(shared), Y: X },
      ];
      for (const witness of candidates)
        if (!found.has(witness.code) && isViolation(witness, rank)) found.set(witness.code, witness);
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
