import assert from 'node:assert/strict';
import { firstRowAt, progressShowing, rowsAround, travelOf, visibleRows } from '../../src/panel/logic/scrolling.js';

describe('A windowed table', () => {
  const million = 1_000_000;

  it('reaches the last of a million rows within the height that browsers allow', () => {
    assert.ok(travelOf(million) < 8 * million);
    assert.equal(firstRowAt(1, million) + visibleRows, million);
  });

  it('skips no row when scrolled by a pixel', () => {
    assert.ok(firstRowAt(1 / travelOf(million), million) <= 1);
  });

  it('stays within the rows when the browser scrolls past an end', () => {
    assert.deepEqual([firstRowAt(-0.1, 100), firstRowAt(1.1, 100), firstRowAt(1, 3)], [0, 100 - visibleRows, 0]);
  });

  it('brings any row into view, and asks for all that are in view', () => {
    for (const row of [0, 5, 11, 12, 23, 500_000, million - 7, million - 1]) {
      const first = firstRowAt(progressShowing(row, million), million);
      const { offset, limit } = rowsAround(first);
      assert.ok(first <= row && row < first + visibleRows, `row ${row} is in view`);
      assert.ok(offset <= first && first + visibleRows <= offset + limit, `the rows from ${first} are asked for`);
    }
  });
});
