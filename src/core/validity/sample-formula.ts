import { Evaluator } from '../formula/evaluate.js';
import { countedSets, type Formula } from '../formula/formula.js';
import { Random } from '../frozen/random.js';
import { ascending, range } from '../sets.js';
import type { Witness } from './verdict.js';
import { isViolation, shrink, type RationedRank } from './witness.js';

/** In the microseconds of `costOf`. */
const SEARCH_WORK = 1e6;

/** Once one kind of violation is found, the other is sought for only this many more rounds. */
const ROUNDS_AFTER_FINDING = 4;

/** Looks for witnesses at sets of every size, small ones most often. Finding none shows nothing. */
export function sampleFormula(formula: Formula, goodCount: number): Witness[] {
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
