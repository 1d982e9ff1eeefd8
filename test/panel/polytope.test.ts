import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import {
  clearestViewpoint,
  outlineOf,
  pathUntil,
  polytopeOf,
  project,
  type Point,
} from '../../src/panel/logic/polytope.js';
import { exactly } from '../../src/panel/logic/quantity.js';
import { replayPointAt } from '../../src/panel/logic/replay.js';

const written = (points: readonly Point[]): string =>
  points
    .map((point) => point.join(''))
    .sort()
    .join(' ');
const pointsOf = (text: string): Point[] => text.split(' ').map((digits) => [...digits].map(Number));

/** Points are written as their digits, so `21` is (2, 1). */
function check(ranks: number[], vertexCount: number, base: string): void {
  const { vertices, faces } = polytopeOf(ranks);
  assert.equal(vertices.length, vertexCount);
  assert.equal(written(faces[faces.length - 1]), base);
}

describe('The polymatroid', () => {
  it('is a pentagon for two goods that share a limit', () => check([0, 2, 2, 3], 5, '12 21'));
  it('has a hexagon for a base when every limit bites', () =>
    check([0, 3, 3, 5, 3, 5, 5, 6], 16, '123 132 213 231 312 321'));
  it('is a box with one base point for separate quotas', () => check([0, 1, 2, 3, 3, 4, 5, 6], 8, '123'));
  it('is a simplex when all goods share one unit', () => check([0, 1, 1, 1, 1, 1, 1, 1], 4, '001 010 100'));
  it('is flat when a good has rank zero', () => check([0, 2, 0, 2, 2, 3, 2, 3], 5, '102 201'));
  it('is a point when there is no supply', () => check([0, 0, 0, 0], 1, '00'));

  it('does not split a vertex over rounding errors', () => {
    assert.equal(polytopeOf([0, 0.1, 0.2, 0.3]).vertices.length, 4);
  });
});

describe('The picture of the polymatroid', () => {
  it('outlines a face by its corners in order, and a degenerate one by its ends', () => {
    assert.deepEqual(outlineOf(pointsOf('22 00 11 02 20 10')), pointsOf('00 20 22 02'));
    assert.deepEqual(outlineOf(pointsOf('11 22 00')), pointsOf('00 22'));
    assert.deepEqual(outlineOf(pointsOf('11')), pointsOf('11'));
  });

  it('turns away from a path that points at the eye', () => {
    const lengthAt = (viewpoint): number => Math.hypot(...project([7, 4, 4], viewpoint));
    assert.ok(lengthAt({ turn: 30, tilt: 24 }) < 1);
    assert.ok(lengthAt(clearestViewpoint(pointsOf('000 744'))) > 4);
  });

  it('ends the travelled path at the time of the slider', () => {
    const times = [0, 0.5, 1].map((time) => exactly(new Fraction(time)));
    const until = (value: number): Point[] => pathUntil(pointsOf('00 42 46'), times, replayPointAt(times, { value }));
    assert.deepEqual([0, 0.5, 0.75].map(until), ['00', '00 42', '00 42 44'].map(pointsOf));
  });
});
