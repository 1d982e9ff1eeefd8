import { looksNumeric, meansNothing } from '../numbers.js';
import { positionIn } from '../ordinals.js';
import type { Sheet } from '../table/sheet.js';
import { commaList, quoteCell } from '../wording.js';
import type { AgentCollector } from './collector.js';
import { TIES_IN_DATA } from './explanations.js';

/** A good with the cell that gives its position. */
export interface PositionEntry {
  readonly good: number;
  readonly row: number;
  readonly column: number;
}

const [UNRANKED, RATING, NO_POSITION] = [0, -1, -2];
const RATING_WORDS =
  /^(x|y|n|yes|no|true|false|maybe|high|medium|low|\*+|★+|\d+ ?(%|stars?|points?))$|agree|interested|neutral/i;

/** Puts goods in the order of their positions, for the grid and the long layout. */
export class PositionSorter {
  private readonly positionAt: (row: number, column: number) => number;

  constructor(
    private readonly sheet: Sheet,
    private readonly goods: readonly string[],
    private readonly collector: AgentCollector,
  ) {
    this.positionAt = sheet.table.converted((text) => {
      if (meansNothing(text)) return UNRANKED;
      const position = positionIn(text);
      // A bare number above the number of goods is a score, whereas "5th" may remain from a withdrawn good.
      if (looksNumeric(text)) return position !== undefined && position <= goods.length ? position : RATING;
      return position ?? (RATING_WORDS.test(text) ? RATING : NO_POSITION);
    });
  }

  isUnranked(row: number, column: number): boolean {
    return this.positionAt(row, column) === UNRANKED;
  }

  /** Adds one agent's goods to the collector, best first. */
  addInOrder(entries: readonly PositionEntry[]): void {
    const { sheet } = this;
    const positionOf = ({ row, column }: PositionEntry): number => this.positionAt(row, column);
    let previous: PositionEntry | undefined;
    for (const entry of entries.toSorted((a, b) => positionOf(a) - positionOf(b))) {
      const [position, before] = [positionOf(entry), previous ? positionOf(previous) : 0];
      if (position === RATING)
        return this.reportTie(entry, entries, `is a rating, not a position from 1 to ${this.goods.length}`);
      if (position === NO_POSITION) {
        const advice = 'Write 1, 2nd or 3rd choice, or leave the cell blank if the good is unacceptable.';
        const explain = (): string => `${this.cell(entry)} is not a position. ${advice}`;
        return sheet.problems.add('bad-position', sheet.place(entry.row, entry.column), explain);
      }
      if (previous && position === before && previous.good !== entry.good) {
        return this.reportTie(
          entry,
          entries,
          `is the position of both ${quoteCell(this.goods[previous.good])} and ${quoteCell(this.goods[entry.good])}`,
        );
      }
      if (position > before + 1) {
        const cause = `no good has position ${before + 1}, so the later ones move up.`;
        const explain = (): string =>
          `${cause} Check that none is missing, and that these are positions with 1 for the best.`;
        sheet.problems.add('skipped-position', sheet.place(entry.row), explain);
      }
      this.collector.add(entry.good, entry.row, entry.column);
      previous = entry;
    }
  }

  private reportTie(entry: PositionEntry, entries: readonly PositionEntry[], cause: string): void {
    this.sheet.problems.add('ties', this.sheet.place(entry.row, entry.column), () => {
      const shown = commaList(
        entries.map((each) => `${quoteCell(this.goods[each.good])}: ${this.cell(each).slice(1, -1)}`),
      );
      const advice = 'Give each acceptable good its own position, with 1 for the best, and leave the others blank.';
      return `${this.cell(entry)} ${cause}. ${TIES_IN_DATA} This agent has ${shown}. ${advice}`;
    });
  }

  private cell({ row, column }: PositionEntry): string {
    return quoteCell(this.sheet.table.text(row, column));
  }
}
