import type { Scanner } from '../input/scanner.js';
import { atData, readNumbers } from './keywords.js';

type Vector = readonly number[];

/** A rigid motion: x goes to origin + Σ xₖ axesₖ. */
export interface Placement {
  readonly origin: Vector;
  readonly axes: readonly Vector[];
}

const UNIT_AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const minus = (a: Vector, b: Vector): Vector => a.map((x, k) => x - b[k]);
const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, k) => sum + x * b[k], 0);
const cross = (a: Vector, b: Vector): Vector =>
  [1, 2, 0].map((k) => a[k] * b[(k + 1) % 3] - a[(k + 1) % 3] * b[k]);

function direction(scanner: Scanner, vector: Vector): Vector {
  const length = Math.hypot(...vector);
  if (length > 0) return vector.map((x) => x / length);
  throw scanner.error('these points do not define an axis');
}

/** The numbers of the next data line, if there is one. */
function readLine(scanner: Scanner, count: number): number[] | undefined {
  return atData(scanner) ? [...readNumbers(scanner, new Float64Array(count))] : undefined;
}

/** Quarter turns are exact, so that a turned plane still has coordinates of zero. */
function cosineOfDegrees(angle: number): number {
  const cosine = Math.cos((angle * Math.PI) / 180);
  return angle % 90 === 0 ? Math.round(cosine) : cosine;
}

/** The data of `*Instance`: a translation, then a rotation about the axis from a to b. */
export function readInstancePlacement(scanner: Scanner): Placement | undefined {
  const shift = readLine(scanner, 3);
  const rotation = readLine(scanner, 7);
  if (!shift || !rotation?.[6]) return shift && { origin: shift, axes: UNIT_AXES };
  const a = rotation.slice(0, 3);
  const axis = direction(scanner, minus(rotation.slice(3, 6), a));
  const [cosine, sine] = [rotation[6], rotation[6] - 90].map(cosineOfDegrees);
  // Rodrigues: v cos θ + (n × v) sin θ + n (n · v)(1 − cos θ).
  const turn = (v: Vector): Vector =>
    cross(axis, v).map((w, k) => v[k] * cosine + w * sine + axis[k] * dot(axis, v) * (1 - cosine));
  return { origin: turn(minus(shift, a)).map((x, k) => x + a[k]), axes: UNIT_AXES.map(turn) };
}

/** The data of `*System`: the origin a, a point b on the x axis, and a point c in the xy plane. */
export function readSystem(scanner: Scanner): Placement | undefined {
  const hasAxis = atData(scanner) && scanner.wordsOnLine() > 3;
  const line = readLine(scanner, 6);
  if (!line) return undefined;
  const origin = line.slice(0, 3);
  if (!hasAxis) return { origin, axes: UNIT_AXES };
  const toB = minus(line.slice(3), origin);
  const c = readLine(scanner, 3);
  const z = c ? direction(scanner, cross(toB, minus(c, origin))) : UNIT_AXES[2];
  const y = direction(scanner, cross(z, toB));
  return { origin, axes: [cross(y, z), y, z] };
}

/** Moves a point in place. */
export function place(point: Float64Array, { origin, axes }: Placement): void {
  const [x, y, z] = [point[0], point[1], point[2]];
  for (let k = 0; k < 3; k++)
    point[k] = origin[k] + x * axes[0][k] + y * axes[1][k] + z * axes[2][k];
}
