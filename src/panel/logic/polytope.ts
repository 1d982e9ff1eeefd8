// The shape of P(ρ) for two or three goods, and its picture on the page. Floats are enough, since this only draws.
import type { Quantity } from '../../text/numbers.js';
import type { ReplayPoint } from './replay.js';

export type Point = readonly number[];

export interface Polytope {
  readonly vertices: readonly Point[];
  /** For each non-empty set S, the vertices with x(S) = ρ(S). The last is the base face B(ρ). */
  readonly faces: readonly (readonly Point[])[];
}

export interface PolytopeEdge {
  readonly ends: readonly Point[];
  readonly normals: readonly Point[];
}

/** In degrees: round the upright axis from the first good's, and up from the ground. */
export interface Viewpoint {
  readonly turn: number;
  readonly tilt: number;
}

const usualTilt = 24;

/** `ranks` is indexed by bit mask. The vertices are the greedy vectors of all orderings of all sets of goods. */
export function polytopeOf(ranks: readonly number[]): Polytope {
  const goods = Array.from({ length: Math.log2(ranks.length) }, (_, good) => good);
  const tolerance = 1e-9 * Math.max(...ranks);
  const vertices: Point[] = [];
  const extend = (point: Point, set: number): void => {
    if (!vertices.some((vertex) => distance(vertex, point) <= tolerance)) vertices.push(point);
    for (const good of goods) {
      const larger = set | (1 << good);
      if (larger !== set) extend(point.with(good, ranks[larger] - ranks[set]), larger);
    }
  };
  extend(Array<number>(goods.length).fill(0), 0);

  const usedOf = (point: Point, set: number): number =>
    goods.reduce((used, good) => used + (set & (1 << good) ? point[good] : 0), 0);
  const faces = ranks.map((rank, set) => vertices.filter((vertex) => rank - usedOf(vertex, set) <= tolerance));
  return { vertices, faces: faces.slice(1) };
}

/** The edges of a polytope of three goods, each with the outward normals of the inequalities that are tight on it. */
export function edgesOf({ vertices, faces }: Polytope): PolytopeEdge[] {
  const axes = [0, 1, 2];
  const sides = [
    ...faces.map((face, index) => ({ face, normal: axes.map((good) => ((index + 1) >> good) & 1) })),
    ...axes.map((axis) => ({
      face: vertices.filter((vertex) => vertex[axis] === 0),
      normal: axes.map((good) => (good === axis ? -1 : 0)),
    })),
  ];
  return vertices.flatMap((from, index) =>
    vertices.slice(index + 1).flatMap((to) => {
      const tight = sides.filter(({ face }) => face.includes(from) && face.includes(to));
      const onAll = vertices.filter((vertex) => tight.every(({ face }) => face.includes(vertex)));
      return onAll.length === 2 ? [{ ends: [from, to], normals: tight.map(({ normal }) => normal) }] : [];
    }),
  );
}

/** The direction from the body to the eye. A face is in view if its outward normal leans that way. */
export function towardsEye(viewpoint: Viewpoint): Point {
  const [turn, tilt] = inRadians(viewpoint);
  return [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
}

/** The place on the page, with y downwards. */
export function project([x, y, z]: Point, viewpoint: Viewpoint): Point {
  if (z === undefined) return [x, -y];
  const [turn, tilt] = inRadians(viewpoint);
  const nearness = x * Math.cos(turn) + y * Math.sin(turn);
  return [y * Math.cos(turn) - x * Math.sin(turn), nearness * Math.sin(tilt) - z * Math.cos(tilt)];
}

/** As if the near side of the body were pulled so many degrees to the right and down. It never goes over the top. */
export function pulled({ turn, tilt }: Viewpoint, right: number, down: number): Viewpoint {
  return { turn: (((turn - right) % 360) + 360) % 360, tilt: Math.max(-90, Math.min(90, tilt + down)) };
}

/**
 * Where the most foreshortened leg of the path is longest, since a leg that points at the eye vanishes. The eye is in
 * the positive orthant, from where every face x(S) = ρ(S) is in view.
 */
export function clearestViewpoint(path: readonly Point[]): Viewpoint {
  const clarity = (viewpoint: Viewpoint): number =>
    path.slice(1).reduce((least, end, leg) => {
      const length = distance(path[leg], end);
      const seen = distance(project(path[leg], viewpoint), project(end, viewpoint));
      return length === 0 ? least : Math.min(least, seen / length);
    }, 1);
  return [30, 60, 20, 70]
    .map((turn) => ({ turn, tilt: usualTilt }))
    .reduce((best, viewpoint) => (clarity(viewpoint) > 1.3 * clarity(best) ? viewpoint : best));
}

/** The corners of the convex hull of points on the page, in order. A segment gives two, and a point one. */
export function outlineOf(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (sorted.length <= 2) return sorted;
  const turnsLeft = (a: Point, b: Point, c: Point): boolean =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const half = (ordered: readonly Point[]): Point[] => {
    const hull: Point[] = [];
    for (const point of ordered) {
      while (hull.length >= 2 && !turnsLeft(hull[hull.length - 2], hull[hull.length - 1], point)) hull.pop();
      hull.push(point);
    }
    return hull.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.toReversed())];
}

/** The part of the path that has been travelled. Within a stage every good is eaten at a constant rate. */
export function pathUntil(path: readonly Point[], times: readonly Quantity[], replay: ReplayPoint): Point[] {
  const { stage } = replay;
  const travelled = path.slice(0, stage + 1);
  if (!replay.isBetween) return travelled;
  const part = (replay.time.value - times[stage].value) / (times[stage + 1].value - times[stage].value);
  return [...travelled, path[stage].map((start, good) => start + part * (path[stage + 1][good] - start))];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(...a.map((coordinate, axis) => coordinate - b[axis]));
}

function inRadians({ turn, tilt }: Viewpoint): number[] {
  return [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
}
