import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { textOf } from '../../text/numbers.js';
import { useFigure } from '../figure.js';
import { clearestTurn, outlineOf, pathUntil, polytopeOf, project, type Point } from '../logic/polytope.js';
import { abridged } from '../logic/words.js';
import { PolytopeKey } from './polytope-key.js';

const page = { width: 340, height: 280, marginX: 44, marginY: 26 };
const axisLength = 1.4;
/** A good with a far smaller rank than the others is stretched to this length, or the body would be a sliver. */
const shortestSide = 0.25;
const longestLabel = 12;

export function PolytopeFigure(): VNode {
  const { overview, replay, numbers } = useFigure();
  const { goods, times } = overview;
  const view = overview.polytope!;
  const [chosenTurn, setTurn] = useState<number>();

  const ranks = view.ranks.map((rank) => rank.value);
  const sides = goods.map((_, good) => ranks[1 << good]);
  const longestSide = Math.max(...sides) || 1;
  const units = sides.map((side) => Math.min(longestSide, side / shortestSide) || longestSide);
  const scaled = (point: Point): Point => point.map((amount, good) => amount / units[good]);
  const along = (good: number, amount: number): Point => goods.map((_, axis) => (axis === good ? amount : 0));

  const { vertices, faces } = polytopeOf(ranks);
  const base = faces[faces.length - 1];
  const origin = along(0, 0);
  const tips = goods.map((_, good) => along(good, Math.max(axisLength * sides[good], sides[good] + units[good] / 4)));
  const turn = chosenTurn ?? clearestTurn(view.path.map(scaled));
  const place = fitted([...vertices, ...tips], (point) => project(scaled(point), turn));
  const line = (points: readonly Point[]): string => points.map(place).join(' ');
  const outline = (points: readonly Point[]): string => outlineOf(points.map(place)).join(' ');
  const dot = (point: Point, look: string, radius: number): VNode => (
    <circle class={look} cx={place(point)[0]} cy={place(point)[1]} r={radius} />
  );
  const travelled = pathUntil(view.path, times, replay);
  const now = travelled[travelled.length - 1];

  const axis = (name: string, good: number): VNode => {
    const corner = along(good, sides[good]);
    const [[cornerX, cornerY], [tipX, tipY]] = [place(corner), place(tips[good])];
    const isUpright = good === goods.length - 1;
    return (
      <g key={good}>
        <polyline class={goods.length === 3 ? 'axis-line inside' : 'axis-line'} points={line([origin, corner])} />
        <polyline class="axis-line" points={line([corner, tips[good]])} />
        <text class="axis-name" x={tipX} y={tipY + (isUpright ? -8 : 16)}>
          {abridged(name, longestLabel)}
        </text>
        <text
          class={isUpright ? 'tick before' : 'tick'}
          x={cornerX - (isUpright ? 7 : 0)}
          y={cornerY + (isUpright ? -4 : 16)}
        >
          {textOf(view.ranks[1 << good], numbers)}
        </text>
      </g>
    );
  };

  return (
    <div class="beside">
      <svg viewBox={`0 0 ${page.width} ${page.height}`} role="img" aria-label="The feasible totals and the eating path">
        <polygon class="body" points={outline(vertices)} />
        {faces.map((face) => (
          <polygon class={face === base ? 'base' : 'face'} points={outline(face)} />
        ))}
        {goods.map(({ name }, good) => axis(name, good))}
        {base.map((vertex) => dot(vertex, 'base-vertex', 3))}
        {goods.length === 3 && (
          <polyline
            class="plumb"
            points={line([now, now.with(2, 0), along(0, now[0]), now.with(2, 0), along(1, now[1])])}
          />
        )}
        <polyline class="path ahead" points={line(view.path)} />
        <polyline class="path" points={line(travelled)} />
        {view.path.map((point) => dot(point, 'stage', 2.5))}
        {dot(now, 'now', 5)}
      </svg>
      <PolytopeKey view={view} isStretched={units.some((unit) => unit < longestSide)} turn={turn} onTurn={setTurn} />
    </div>
  );
}

/** Scales and centres a projection so that the given points fill the page. */
function fitted(points: readonly Point[], projected: (point: Point) => Point): (point: Point) => Point {
  const [across, down] = [0, 1].map((axis) => {
    const places = points.map((point) => projected(point)[axis]);
    const [least, most] = [Math.min(...places), Math.max(...places)];
    return { middle: (least + most) / 2, length: most - least };
  });
  const scale = Math.min(
    (page.width - 2 * page.marginX) / across.length,
    (page.height - 2 * page.marginY) / down.length,
  );
  return (point) => {
    const [x, y] = projected(point);
    return [page.width / 2 + scale * (x - across.middle), page.height / 2 + scale * (y - down.middle)];
  };
}
