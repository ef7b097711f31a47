import { createMesh } from '../create-mesh.js';
import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import {
  checkCellCount,
  checkOptions,
  divisionsFor,
  finite,
  flag,
  listOf,
  positive,
  tuple,
} from './arguments.js';

/** Options of `polyline`. */
export interface PolylineOptions {
  /** Joins the last point to the first. A last point that repeats the first does so too. */
  readonly closed?: boolean;
  /** Cuts a segment of length L into max(1, round(L / size)) cells; by default it is one cell. */
  readonly size?: number;
}

function distance(p: readonly number[], q: readonly number[]): number {
  return Math.hypot(...p.map((x, axis) => x - q[axis]));
}

/** Whether the last point is the first again, up to the rounding of a formula such as sin 2π. */
export function repeatsFirstPoint(points: readonly (readonly number[])[]): boolean {
  if (points.length < 3) return false;
  const [first] = points;
  const last = points.length - 1;
  const shorterSide = Math.min(distance(first, points[1]), distance(first, points[last - 1]));
  return distance(first, points[last]) <= 1e-9 * shorterSide;
}

/** A curve through points of the plane or of space. Its cells follow the points' order. */
export function polyline(
  points: readonly ArrayLike<number>[],
  options: PolylineOptions = {},
): Mesh {
  checkOptions(options, 'polyline: options');
  const size = options.size === undefined ? Infinity : positive(options.size, 'polyline: size');
  const spaceDimension = points?.[0]?.length === 3 ? 3 : 2;
  const corners = listOf(points, 'polyline: points', (point, name) =>
    tuple(point, spaceDimension, name, finite),
  );
  const repeated = repeatsFirstPoint(corners);
  if (repeated) corners.pop();
  const closed = flag(options.closed, 'polyline: closed', false) || repeated;
  const fewest = closed ? 3 : 2;
  if (corners.length < fewest) {
    throw new MeshError(`polyline: points must hold at least ${fewest} different points.`);
  }

  const ends = closed ? [...corners.slice(1), corners[0]] : corners.slice(1);
  const divisions = ends.map((end, i) => {
    const length = distance(corners[i], end);
    if (length > 0) return divisionsFor(length, size);
    throw new MeshError(`polyline: points[${i}] and points[${(i + 1) % corners.length}] coincide.`);
  });
  const cellCount = divisions.reduce((sum, n) => sum + n);
  checkCellCount(cellCount, 'polyline: size');

  const vertices: number[] = [];
  ends.forEach((end, i) => {
    for (let k = 0; k < divisions[i]; k++) {
      corners[i].forEach((x, axis) => vertices.push(x + (end[axis] - x) * (k / divisions[i])));
    }
  });
  if (!closed) vertices.push(...corners[corners.length - 1]);
  const vertexCount = vertices.length / spaceDimension;
  const cells = Int32Array.from({ length: 2 * cellCount }, (_, i) => ((i + 1) >> 1) % vertexCount);
  return createMesh({ vertices, cells, dimension: 1, spaceDimension });
}
