// The polymatroid with the path of eating, as shapes. The panel and saved figures both show these.
import type { Drawing, Look, DrawnShape, Spot } from '../../report/drawing.js';
import type { Overview } from '../../report/panel-data.js';
import { textOf, type NumberStyle } from '../../text/numbers.js';
import {
  clearestViewpoint,
  distance,
  edgesOf,
  outlineOf,
  pathUntil,
  polytopeOf,
  project,
  towardsEye,
  type Point,
  type Viewpoint,
} from './polytope.js';
import type { ReplayPoint } from './replay.js';
import { abridged } from './words.js';

export const heightPerWidth = 0.8;
/** In pixels, for labels. */
const margin = { across: 44, down: 20 };
const axisLength = 1.3;
/** A good with a far smaller rank than the others is stretched to this length, or the body would be a sliver. */
const shortestSide = 0.25;
const longestLabel = 12;

/** What a figure shows. */
export interface FigureSubject {
  readonly overview: Overview;
  readonly replay: ReplayPoint;
  readonly numbers: NumberStyle;
}

export interface PolytopeDrawing extends Drawing {
  readonly viewpoint: Viewpoint;
  /** Whether the axes have different scales. */
  readonly isStretched: boolean;
}

export function polytopeDrawing(
  { overview, replay, numbers }: FigureSubject,
  width: number,
  chosenViewpoint?: Viewpoint,
): PolytopeDrawing {
  const { goods, times } = overview;
  const view = overview.polytope!;
  const isSolid = goods.length === 3;
  const ranks = view.ranks.map((rank) => rank.value);
  const sides = goods.map((_, good) => ranks[1 << good]);
  const longestSide = Math.max(...sides) || 1;
  const units = sides.map((side) => Math.min(longestSide, side / shortestSide) || longestSide);
  const scaled = (point: Point): Point => point.map((amount, good) => amount / units[good]);
  const along = (good: number, amount: number): Point => goods.map((_, axis) => (axis === good ? amount : 0));

  const polytope = polytopeOf(ranks);
  const { vertices, faces } = polytope;
  const base = faces[faces.length - 1];
  const tips = goods.map((_, good) => along(good, Math.max(axisLength * sides[good], sides[good] + units[good] / 4)));
  const viewpoint = chosenViewpoint ?? clearestViewpoint(view.path.map(scaled));
  const height = Math.round(width * heightPerWidth);
  const onPage = fitted([...vertices, ...tips].map(scaled), viewpoint, width, height);
  const place = (point: Point): Spot => onPage(scaled(point));
  const line = (look: Look, points: readonly Point[]): DrawnShape => ({
    kind: 'line',
    look,
    points: points.map(place),
  });
  const area = (look: Look, points: readonly Point[]): DrawnShape => ({
    kind: 'area',
    look,
    points: outlineOf(points.map(place)),
  });
  const dot = (look: Look, point: Point, radius: number): DrawnShape => ({
    kind: 'dot',
    look,
    at: place(point),
    radius,
  });

  const eye = towardsEye(viewpoint);
  const facesEye = (normal: Point): boolean =>
    normal.reduce((sum, part, good) => sum + part * units[good] * eye[good], 0) >= 0;
  const axis = (name: string, good: number): DrawnShape[] => {
    const corner = along(good, sides[good]);
    const outwards = directionOf(place(along(good, 0)), place(tips[good]));
    const aside = awayFrom(place(sides.map((side) => side / 2)), place(corner), outwards);
    return [
      line('edge', [corner, tips[good]]),
      { ...label(abridged(name, longestLabel), place(tips[good]), outwards), isBold: true },
      label(textOf(view.ranks[1 << good], numbers), place(corner), aside),
    ];
  };
  const travelled = pathUntil(view.path, times, replay);
  const now = travelled[travelled.length - 1];
  const foot = isSolid ? now.with(2, 0) : undefined;
  const shapes = [
    area('body', vertices),
    ...(isSolid ? edgesOf(polytope) : []).map(({ ends, normals }) =>
      line(normals.some(facesEye) ? 'edge' : 'hidden-edge', ends),
    ),
    area('base', base),
    ...base.map((vertex) => dot('base-vertex', vertex, 3)),
    ...(foot ? [now, along(0, now[0]), along(1, now[1])].map((end) => line('plumb', [foot, end])) : []),
    line('ahead', view.path),
    line('path', travelled),
    ...view.path.map((point) => dot('stage', point, 2.5)),
    dot('now', now, 5),
    ...goods.flatMap(({ name }, good) => axis(name, good)),
  ];
  const isStretched = units.some((unit) => unit < longestSide);
  const description = `The feasible totals and the eating path${isStretched ? ', on axes of different scales' : ''}`;
  return { description, width, height, shapes, viewpoint, isStretched };
}

/** Scales and centres the points on the page. A solid is fitted by a ball around it, so it keeps its size as it turns. */
function fitted(points: readonly Point[], viewpoint: Viewpoint, width: number, height: number): (point: Point) => Spot {
  const extents = points[0].map((_, axis) => Math.max(...points.map((point) => point[axis])));
  const isSolid = extents.length === 3;
  const centre = extents.map((extent) => extent * (isSolid ? 0.36 : 0.5));
  const diameter = 2 * Math.max(...points.map((point) => distance(point, centre)));
  const [across, down] = isSolid ? [diameter, diameter] : extents;
  const scale = Math.min((width - 2 * margin.across) / across, (height - 2 * margin.down) / down);
  const [centreX, centreY] = project(centre, viewpoint);
  return (point) => {
    const [x, y] = project(point, viewpoint);
    return [width / 2 + scale * (x - centreX), height / 2 + scale * (y - centreY)];
  };
}

/** Of length 1. An axis that points at the eye has none, and is then taken to point down. */
function directionOf(from: Spot, to: Spot): Spot {
  const length = distance(from, to);
  return length < 1 ? [0, 1] : to.map((end, axis) => (end - from[axis]) / length);
}

/** The direction across an axis that leads away from the middle of the body. */
function awayFrom(middle: Spot, spot: Spot, [x, y]: Spot): Spot {
  return -y * (spot[0] - middle[0]) + x * (spot[1] - middle[1]) >= 0 ? [-y, x] : [y, -x];
}

/** A text next to the spot, in a direction. */
function label(text: string, spot: Spot, [x, y]: Spot): DrawnShape & { kind: 'text' } {
  if (Math.abs(x) < 0.5 || text.length > 4)
    return { kind: 'text', text, at: [spot[0], spot[1] + (y < -0.2 ? -12 : 12)], anchor: 'middle' };
  return { kind: 'text', text, at: [spot[0] + 8 * x, spot[1] + 10 * y], anchor: x < 0 ? 'end' : 'start' };
}
