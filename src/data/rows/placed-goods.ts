// The layouts whose cells give goods a place on a scale: the grid and the long layout.
import { OFF_THE_SCALE, UNACCEPTABLE, type Scale } from '../frozen/scale.js';
import { looseKey, UNKNOWN, unmatchedGood, type NameIndex } from '../names.js';
import { meansNothing } from '../numbers.js';
import { quoteCell } from '../problems.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { unacceptableTest } from '../reading/unacceptable.js';
import type { AnswerRows, ListReader } from './agent-rows.js';
import type { ListCollector } from './collector.js';

/** A good with the cell that gives its place. */
interface Entry {
  readonly good: number;
  readonly place: number;
  readonly row: number;
  readonly column: number;
}

/** Reads lists from cells on a scale. */
export class PlacedGoods {
  private readonly placeAt: (row: number, column: number) => number;
  private readonly isUnacceptableAt: (row: number, column: number) => number;

  constructor(
    private readonly sheet: Sheet,
    private readonly scale: Scale,
    private readonly goods: NameIndex,
    private readonly collector: ListCollector,
  ) {
    this.placeAt = sheet.table.converted(scale.placeOf);
    const isUnacceptable = unacceptableTest(sheet);
    this.isUnacceptableAt = sheet.table.converted((text) => Number(isUnacceptable(text)));
  }

  gridReader(columnOfGood: ReadonlyMap<number, number>): ListReader {
    return (row) => {
      const entries: Entry[] = [];
      columnOfGood.forEach((column, good) => {
        const place = this.placeAt(row, column);
        if (place !== UNACCEPTABLE || this.isUnacceptableAt(row, column)) entries.push({ good, place, row, column });
      });
      this.addInOrder(entries);
    };
  }

  /** Reads rows of agent, good and position, in any order. */
  longReader(roles: Roles, answers: AnswerRows): ListReader {
    const { sheet, goods } = this;
    const [goodColumn] = roles.good!;
    const [column] = roles.position!;
    const { table } = sheet;
    const goodAt = table.converted((text) => goods.find(text));
    const isUnacceptable = unacceptableTest(sheet);
    const [repeats] = sheet.settings.repeats ?? [];
    if (this.scale.isAssumed && !repeats) this.checkLookalikes(roles, answers);
    return (firstRow) => {
      let entries: Entry[] = [];
      for (let row = firstRow; row >= 0; row = answers.nextRows[row]) {
        const good = goodAt(row, goodColumn);
        const place = this.placeAt(row, column);
        const text = table.text(row, goodColumn);
        if (good === UNKNOWN && (meansNothing(text) || isUnacceptable(text))) continue;
        if (good < 0) sheet.reportCell(row, goodColumn, ...unmatchedGood(text, goods));
        else if (table.text(row, column) !== '') entries.push({ good, place, row, column });
        else {
          const explain = (): string =>
            `${quoteCell(text)} has no position, so it counts as unacceptable. Give one, or write NA.`;
          sheet.reportCell(row, column, 'missing-position', explain);
        }
      }
      if (repeats === 'first') entries.reverse();
      if (repeats === 'first' || repeats === 'last')
        entries = [...new Map(entries.map((entry) => [entry.good, entry])).values()];
      this.addInOrder(entries);
    };
  }

  private addInOrder(all: readonly Entry[]): void {
    const { sheet, scale, goods } = this;
    for (const { good, place, row, column } of all)
      if (place === UNACCEPTABLE && this.isUnacceptableAt(row, column)) this.collector.ruleOut(good);
    const entries = all.filter(({ place }) => place !== UNACCEPTABLE);
    let before = 0;
    let count = 0;
    for (const { good, place, row, column } of entries.sort((a, b) => a.place - b.place)) {
      if (place === OFF_THE_SCALE) {
        const what = scale.isAssumed ? 'a position' : 'on the scale';
        const explain = (): string => `${quoteCell(sheet.table.text(row, column))} is not ${what}. ${scale.advice}`;
        return sheet.reportCell(row, column, 'bad-position', explain);
      }
      if (scale.isAssumed && place > before + 1 && place !== count + 1) {
        const cause = `no good has position ${before + 1}, so the later ones move up.`;
        const explain = (): string =>
          `${cause} Check that none is missing, and that these are positions with 1 for the best.`;
        sheet.problems.add('skipped-position', sheet.place(row), explain);
      }
      if (this.collector.add(good, place, row, column) && scale.isAssumed) {
        // A row of the long layout is not an agent, so its ties are counted at the agent's best row.
        sheet.problems.add('tied-goods', sheet.place(entries[0].row), () => ({
          cause: `${quoteCell(goods.names[entries[count - 1].good])} and ${quoteCell(goods.names[good])} both have position ${place}, so they count as equally good. Check that this is no slip.`,
          proposals: [
            { when: 'ties are meant', changes: { best: ['lowest'] } },
            ...(scale.mayBeRatings
              ? [{ when: 'these are ratings, and the highest is the best', changes: { best: ['highest'] } }]
              : []),
          ],
        }));
      }
      [before, count] = [place, count + 1];
    }
  }

  /** "Bo" and "bo" are two agents only if each has a first choice. Otherwise one agent's list was torn in two. */
  private checkLookalikes(roles: Roles, { names, rows, nextRows }: AnswerRows): void {
    const startsList = (answer: number): boolean => {
      let row = rows[answer];
      while (row >= 0 && this.placeAt(row, roles.position![0]) !== 1) row = nextRows[row];
      return row >= 0;
    };
    const firstByKey = new Map<string, number>();
    names.forEach((name, answer) => {
      const earlier = firstByKey.get(looseKey(name));
      if (earlier === undefined) firstByKey.set(looseKey(name), answer);
      else if (name !== names[earlier] && !(startsList(answer) && startsList(earlier))) {
        const explain = (): string =>
          `${quoteCell(name)} seems to be the same agent as ${quoteCell(names[earlier])}. Spell them alike.`;
        this.sheet.reportCell(rows[answer], roles.name![0], 'ambiguous-name', explain);
      }
    });
  }
}
