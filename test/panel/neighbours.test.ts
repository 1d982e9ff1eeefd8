import assert from 'node:assert/strict';
import fc from 'fast-check';
import { colourCount, coloursAlong, coloursOfGoods } from '../../src/panel/logic/colours.js';
import { nearestToward } from '../../src/panel/parts/tab-stop.js';

const barOf = (goods) => goods.map((good, place) => ({ good, from: place, to: place + 1 }));

describe('the colours of the timeline', () => {
  it('keep a good in one colour, apart from those beside and below it', () => {
    const bars = [barOf([0, 6]), barOf([12, 6])];
    const colours = coloursOfGoods(bars, 13);
    assert.equal(new Set([colours[0], colours[6], colours[12]]).size, 3);
    assert.deepEqual(coloursAlong(bars[1], colours), [colours[12], colours[6]]);
  });

  it('never repeat along a bar, whether or not the other bars are known', () => {
    const lists = fc.array(fc.uniqueArray(fc.nat(19), { maxLength: 12 }), { maxLength: 40, size: 'max' });
    const property = fc.property(lists, fc.boolean(), (goods, areKnown) => {
      const bars = goods.map(barOf);
      const ofGoods = coloursOfGoods(areKnown ? bars : [], 20);
      return bars.every((bar) =>
        coloursAlong(bar, ofGoods).every((colour, place, all) => colour < colourCount && colour !== all[place - 1]),
      );
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('the arrow keys', () => {
  it('stay on the line sideways, and skip no line up or down', () => {
    const boxes = [
      [0, 0],
      [100, 1],
      [300, 0],
      [280, 30],
      [0, 60],
    ].map(([left, top]) => ({ left, top, right: left + 20, bottom: top + 20 }));
    const toward = (x, y) => boxes.map((box) => nearestToward(box, boxes, { x, y }) ?? '-').join(' ');
    assert.deepEqual(
      [toward(1, 0), toward(-1, 0), toward(0, 1), toward(0, -1)],
      ['1 2 - - -', '- 0 1 - -', '3 3 3 4 -', '- - - 2 3'],
    );
  });
});
