import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import { markedPercentage, readable, textOf, type Quantity } from '../../src/text/numbers.js';
import { exactly, sum } from '../../src/panel/logic/quantity.js';
import { holdingsAt, replayPointAt, sliderSteps, stepOf } from '../../src/panel/logic/replay.js';
import type { RowView } from '../../src/report/panel-data.js';

const exact = (text: string): Quantity => exactly(new Fraction(text));
const tooLong = (value: number): Quantity => ({ decimal: `≈${value.toFixed(4)}`, value });
const times = ['0', '4/7', '9/10', '1'].map(exact);

/** Eats good 0 until 4/7 and good 1 until 9/10, then has nothing left. */
const row: RowView = {
  agent: 0,
  name: '1',
  demand: 4,
  speed: 1,
  turn: { from: 0, to: 3 },
  shares: [
    { good: 0, choice: 1, share: exact('16/7') },
    { good: 1, choice: 2, share: exact('46/35') },
  ],
  segments: [
    { choice: 1, from: 0, to: 1, amount: exact('16/7'), ending: '' },
    { choice: 2, from: 1, to: 2, amount: exact('46/35'), ending: '' },
  ],
  unmet: exact('2/5'),
  changed: [],
  declared: [],
};

/** The shares and then the unmet demand, as the panel writes them. */
function heldAt(value: number, stageTimes = times, agent = row): string[] {
  const { shares, unmet } = holdingsAt(agent, stageTimes, replayPointAt(stageTimes, { value }));
  return [...shares.values(), unmet].map((quantity) => textOf(quantity, 'fractions'));
}

describe('Replaying the eating', () => {
  it('starts with nothing and ends with the allocation', () => {
    assert.deepEqual(heldAt(0), ['0']);
    assert.deepEqual(heldAt(1), ['16/7', '46/35', '2/5']);
  });

  it('is exact between stages', () => {
    assert.deepEqual(heldAt(0.25), ['1', '0']);
    assert.deepEqual(heldAt(0.75), ['16/7', '5/7', '0']);
    assert.deepEqual(heldAt(0.95), ['16/7', '46/35', '1/5']);
  });

  it('lands on a stage time from the step nearest to it', () => {
    assert.deepEqual(heldAt(0.57), ['16/7', '0']);
  });

  it('has handed out demand × time at every step, and leaves the slider where it was put', () => {
    for (let step = 0; step <= sliderSteps; step++) {
      const moment = replayPointAt(times, { value: step / sliderSteps });
      const { shares, unmet } = holdingsAt(row, times, moment);
      assert.equal(
        sum([...shares.values(), unmet]).fraction,
        new Fraction(moment.time.fraction ?? '').mul(4).toFraction(),
      );
      assert.equal(stepOf(moment.time.value), step);
    }
  });

  it('marks a number that rests on a rounded time, even when it looks round', () => {
    assert.deepEqual(heldAt(0.75, times.with(1, tooLong(0.5))), ['16/7', '≈1.0000', '0']);
  });

  it('counts the whole demand of an agent with an empty list as unmet', () => {
    assert.deepEqual(heldAt(0.5, times, { ...row, shares: [], segments: [], unmet: exact('4') }), ['2']);
  });

  it('follows a later priority at its speed, and grows tied goods in proportion', () => {
    const turns = ['0', '1', '5/4', '3/2', '2'].map(exact);
    const late = {
      ...row,
      demand: 1,
      speed: 2,
      turn: { from: 1, to: 3 },
      shares: ['1/8', '3/8'].map((share, good) => ({ good, choice: 1, share: exact(share) })),
      segments: [{ choice: 1, from: 1, to: 2, amount: exact('1/2'), ending: '' }],
      unmet: exact('1/2'),
    };
    const held = [0.25, 0.55, 0.7, 0.9].map((part) => heldAt(part, turns, late));
    assert.deepEqual(held, [['0'], ['1/20', '3/20', '0'], ['1/8', '3/8', '3/10'], ['1/8', '3/8', '1/2']]);
  });

  it('tells apart stages that floating point does not', () => {
    const close = [exact('0'), tooLong(0.5), tooLong(0.5), exact('1')];
    assert.deepEqual(
      [1, 2].map((stage) => replayPointAt(close, { value: 0.5, stage }).stage),
      [1, 2],
    );
  });

  it('keeps the time, not the stage, when a new result has other stages', () => {
    const moment = replayPointAt(['0', '4/5', '1'].map(exact), { value: 4 / 7, stage: 1 });
    assert.deepEqual([moment.time.fraction, moment.stage], ['57/100', 0]);
  });
});

describe('Numbers made in the panel', () => {
  it('marks exactly the decimals that are rounded', () => {
    const decimals = ['1/8', '2/3', '1/32', '3', '1/30000'].map((text) => exact(text).decimal);
    assert.deepEqual(decimals, ['0.125', '≈0.6667', '≈0.0313', '3', '≈0.000033']);
  });

  it('falls back on a decimal for a long fraction', () => {
    assert.equal(textOf(exact('1234567/7654321'), 'fractions'), '≈0.1613');
  });

  it('follows the same rules as text', () => {
    assert.equal(textOf(exact('1/12345'), 'fractions'), '≈0.000081');
    for (const d of [7n, 9999n, 10_001n, 12_345n])
      assert.equal(textOf(exact(`1/${d}`), 'fractions'), readable({ n: 1n, d }));
  });

  it('marks a sum with a rounded term', () => {
    assert.equal(textOf(sum([exact('1/2'), tooLong(0.25)]), 'fractions'), '≈0.7500');
  });

  it('marks rounded percentages', () => {
    assert.deepEqual([exact('1/8'), exact('1/3'), tooLong(0.5)].map(markedPercentage), ['12.5%', '≈33.3%', '≈50.0%']);
  });
});
