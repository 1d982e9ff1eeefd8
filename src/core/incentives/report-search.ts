import { compare, type Ratio, type Vector } from '../ratio.js';
import type { Row } from '../result.js';
import { difference, positions } from '../sets.js';
import { leadsOver, standingOf, totalLead } from './dominance.js';

/** Lists of up to so many goods are searched in full, however long that takes. */
export const MOST_GOODS_ALWAYS_SEARCHED = 6;
/** Goods that make no difference are put back into a report only for lists of up to this length. */
const MOST_GOODS_RESTORED = 12;

/** One agent's side of a mechanism, while the others tell the truth. */
export interface ReportingGame {
  /** The agent's true list. */
  readonly tiers: readonly (readonly number[])[];
  readonly truthfulRow: Row;
  /** Undefined if no allocation is feasible with this strict list. */
  rowFor(report: readonly number[]): Row | undefined;
  /** Whether the goods further down a list make no difference until the agent gets to them. Under a floor they can make one. */
  readonly readsListInOrder: boolean;
}

/** A report that is better than the truth for all utilities that fit the true list, or for some. */
export interface GainfulReport {
  readonly gain: 'certain' | 'possible';
  readonly report: readonly number[];
  readonly row: Row;
  readonly leads: Vector;
}

export interface SearchedReports {
  readonly best?: GainfulReport;
  /** Whether every strict order of every subset of the list was tried, or is known to give the row of one that was. */
  readonly isExhaustive: boolean;
  readonly triedCount: number;
  /** How many of those left no feasible allocation. */
  readonly infeasibleCount: number;
}

/**
 * Looks for the best report: a certain gain before a possible one, and then the greatest sum of leads over the truth.
 *
 * Reports form a tree, in which each has one good more than its parent. Where the mechanism reads a list in order, a report
 * whose last good gives nothing, or that meets the demand, stands for all below it. If the tree has more than `mostReports`
 * even so, as many again are tried near the truth and near the best so far. Each report costs one solve.
 */
export function searchReports(
  game: ReportingGame,
  mostReports: number,
  onProgress?: (part: number) => void,
): SearchedReports {
  const search = new ReportSearch(game, onProgress);
  const goods = game.tiers.flat();
  const allowance = goods.length <= MOST_GOODS_ALWAYS_SEARCHED ? Infinity : mostReports;
  const isExhaustive = (game.readsListInOrder || reportCount(goods.length) <= allowance) && search.tryTree(allowance);
  if (!isExhaustive) search.tryNeighbours(mostReports);
  const { best, triedCount, infeasibleCount } = search;
  return { best: best && withHarmlessGoods(best, game), isExhaustive, triedCount, infeasibleCount };
}

class ReportSearch {
  best?: GainfulReport;
  triedCount = 0;
  infeasibleCount = 0;
  private bestLead?: Ratio;
  private readonly goods: readonly number[];

  constructor(
    private readonly game: ReportingGame,
    private readonly onProgress?: (part: number) => void,
  ) {
    this.goods = game.tiers.flat();
  }

  /** Tells whether it got through the whole tree. */
  tryTree(allowance: number): boolean {
    const tryBelow = (report: readonly number[], done: number, part: number): boolean => {
      if (this.triedCount >= allowance) return false;
      const row = this.tryReport(report);
      this.onProgress?.(allowance === Infinity ? done : this.triedCount / allowance / 2);
      const isIdle = report.length > 0 && !row?.shares.some(({ good }) => good === report.at(-1));
      if (this.game.readsListInOrder && (isIdle || row?.unmet.n === 0n)) return true;
      return difference(this.goods, report).every((good, index, { length }) =>
        tryBelow([...report, good], done + (part * index) / length, part / length),
      );
    };
    return tryBelow([], 0, 1);
  }

  tryNeighbours(allowance: number): void {
    let tried = 0;
    for (
      let centre = this.goods, before: GainfulReport | undefined;
      ;
      [centre, before] = [[...this.best.report], this.best]
    ) {
      for (const report of neighboursOf(centre, this.goods)) {
        if (++tried > allowance) return;
        this.tryReport(report);
        this.onProgress?.((1 + tried / allowance) / 2);
      }
      if (!this.best || this.best === before) return;
    }
  }

  private tryReport(report: readonly number[]): Row | undefined {
    const { truthfulRow, tiers } = this.game;
    const row = this.game.rowFor(report);
    this.triedCount++;
    if (!row) return void this.infeasibleCount++;
    const leads = leadsOver(row.shares, truthfulRow.shares, tiers);
    const standing = standingOf(leads);
    if (standing === 'equal' || standing === 'worse') return row;
    const [gain, lead] = [standing === 'better' ? 'certain' : 'possible', totalLead(leads)] as const;
    if (!this.best || (gain === this.best.gain ? compare(lead, this.bestLead!) > 0 : gain === 'certain'))
      [this.best, this.bestLead] = [{ gain, report, row, leads }, lead];
    return row;
  }
}

/** The number of strict orders of the subsets of so many goods. */
function reportCount(goodCount: number): number {
  let count = 1;
  for (let size = 1; size <= goodCount; size++) count = 1 + size * count;
  return count;
}

/** The report with one good moved up or left out, or with its end cut off. Changes near the top matter most, and come first. */
function* neighboursOf(report: readonly number[], goods: readonly number[]): Generator<readonly number[]> {
  const all = [...report, ...difference(goods, report)];
  for (const [place, good] of all.entries()) {
    const without = report.toSpliced(place, 1);
    for (let earlier = 0; earlier < Math.min(place, report.length + 1); earlier++)
      yield without.toSpliced(earlier, 0, good);
    if (place < report.length) yield without;
    if (place < report.length - 1) yield report.slice(0, place);
  }
}

/** Puts each good that is left out back after the better ones, if the row stays the same. The lie is then easier to see. */
function withHarmlessGoods(best: GainfulReport, game: ReportingGame): GainfulReport {
  const goods = game.tiers.flat();
  if (goods.length > MOST_GOODS_RESTORED) return best;
  const ranks = positions(goods);
  const oneByOne = goods.map((good) => [good]);
  return difference(goods, best.report).reduce((kept, good) => {
    const place = kept.report.findLastIndex((other) => ranks.get(other)! < ranks.get(good)!) + 1;
    const report = kept.report.toSpliced(place, 0, good);
    const row = game.rowFor(report);
    return row && standingOf(leadsOver(row.shares, kept.row.shares, oneByOne)) === 'equal'
      ? { ...kept, report, row }
      : kept;
  }, best);
}
