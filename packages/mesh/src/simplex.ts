import type { Mesh } from './mesh.js';

/** The part of a mesh that places its vertices. */
export type Points = Pick<Mesh, 'vertices' | 'spaceDimension'>;

/** A map of points. */
export type PointMap = (point: number[]) => ArrayLike<number>;

/** Local vertex lists, for each dimension of the cell. */
type LocalFaces = readonly (readonly (readonly number[])[])[];

/** Facet i is opposite vertex i, and ordered so that its normal leaves a positive cell. */
export const LOCAL_FACETS: LocalFaces = [
  [],
  [[1], [0]],
  [[1, 2], [2, 0], [0, 1]],
  [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]],
]; // prettier-ignore

/** The local edges. Those of a triangle are its facets. */
export const LOCAL_EDGES: LocalFaces = [
  [],
  [[0, 1]],
  LOCAL_FACETS[2],
  [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]],
]; // prettier-ignore

/** The squared distance between two vertices. */
export function squaredDistance(
  { vertices, spaceDimension: n }: Points,
  a: number,
  b: number,
): number {
  let sum = 0;
  for (let k = 0; k < n; k++) sum += (vertices[n * a + k] - vertices[n * b + k]) ** 2;
  return sum;
}

/** The coordinates of a vertex. */
export function pointOf({ vertices, spaceDimension: n }: Points, vertex: number): number[] {
  return Array.from(vertices.subarray(n * vertex, n * (vertex + 1)));
}

/** The length of a cell's longest edge. */
export function cellDiameter(mesh: Mesh, cell: number): number {
  const { cells, dimension } = mesh;
  const start = (dimension + 1) * cell;
  let longest = 0;
  for (let i = start + 1; i <= start + dimension; i++) {
    for (let j = start; j < i; j++)
      longest = Math.max(longest, squaredDistance(mesh, cells[i], cells[j]));
  }
  return Math.sqrt(longest);
}

function signedArea(x: Float64Array, o: number, a: number, b: number): number {
  return ((x[a] - x[o]) * (x[b + 1] - x[o + 1]) - (x[a + 1] - x[o + 1]) * (x[b] - x[o])) / 2;
}

function areaInSpace(x: Float64Array, o: number, a: number, b: number): number {
  const ax = x[a] - x[o], ay = x[a + 1] - x[o + 1], az = x[a + 2] - x[o + 2]; // prettier-ignore
  const bx = x[b] - x[o], by = x[b + 1] - x[o + 1], bz = x[b + 2] - x[o + 2]; // prettier-ignore
  return (
    Math.sqrt((ay * bz - az * by) ** 2 + (az * bx - ax * bz) ** 2 + (ax * by - ay * bx) ** 2) / 2
  );
}

function signedVolume(x: Float64Array, o: number, a: number, b: number, c: number): number {
  const ax = x[a] - x[o], ay = x[a + 1] - x[o + 1], az = x[a + 2] - x[o + 2]; // prettier-ignore
  let bx = x[b] - x[o], by = x[b + 1] - x[o + 1], bz = x[b + 2] - x[o + 2]; // prettier-ignore
  let cx = x[c] - x[o], cy = x[c + 1] - x[o + 1], cz = x[c + 2] - x[o + 2]; // prettier-ignore
  // The triple product of a needle's edges cancels, unless their parts along a go first.
  const aa = ax * ax + ay * ay + az * az;
  const ab = ax * bx + ay * by + az * bz;
  const ac = ax * cx + ay * cy + az * cz;
  if (ab * ab > 0.99 * aa * (bx * bx + by * by + bz * bz)) {
    bx -= (ab / aa) * ax;
    by -= (ab / aa) * ay;
    bz -= (ab / aa) * az;
  }
  if (ac * ac > 0.99 * aa * (cx * cx + cy * cy + cz * cz)) {
    cx -= (ac / aa) * ax;
    cy -= (ac / aa) * ay;
    cz -= (ac / aa) * az;
  }
  return (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6;
}

/**
 * The length, area or volume of simplex `index` in a table with `size` vertices per row; 1 for a
 * point. It has the sign of the orientation where the simplex fills the space.
 */
export function simplexMeasure(
  points: Points,
  table: Int32Array,
  size: number,
  index: number,
): number {
  if (size === 1) return 1;
  const { vertices: x, spaceDimension: n } = points;
  const at = size * index;
  const o = table[at];
  const a = table[at + 1];
  if (size === 2) return n === 1 ? x[a] - x[o] : Math.sqrt(squaredDistance(points, o, a));
  const b = table[at + 2];
  if (size === 4) return signedVolume(x, 3 * o, 3 * a, 3 * b, 3 * table[at + 3]);
  return n === 2 ? signedArea(x, 2 * o, 2 * a, 2 * b) : areaInSpace(x, 3 * o, 3 * a, 3 * b);
}

const facet = new Int32Array(3);

/** The measure of a cell's local facet. */
export function facetMeasure(mesh: Mesh, cell: number, local: number): number {
  const { cells, dimension } = mesh;
  const corners = LOCAL_FACETS[dimension][local];
  for (let k = 0; k < dimension; k++) facet[k] = cells[(dimension + 1) * cell + corners[k]];
  return simplexMeasure(mesh, facet, dimension, 0);
}

/**
 * Whether a cell of the given measure is flat: its least height is within the rounding error of
 * its coordinates. The test does not depend on the unit of length.
 */
export function isDegenerate(mesh: Mesh, cell: number, measure: number): boolean {
  const { vertices, cells, dimension: d, spaceDimension: n } = mesh;
  let reach = 0;
  for (let i = (d + 1) * cell; i < (d + 1) * (cell + 1); i++) {
    for (let k = 0; k < n; k++) reach = Math.max(reach, Math.abs(vertices[n * cells[i] + k]));
  }
  // height = d measure / facet, and no facet within the cube [-reach, reach]³ exceeds `bound`.
  const flatBase = (d * measure) / (2 * Number.EPSILON * reach);
  const bound = d === 1 ? 1 : d === 2 ? 4 * reach : 4 * reach * reach;
  if (flatBase > bound) return false;
  for (let local = 0; local <= d; local++) {
    if (!(flatBase > facetMeasure(mesh, cell, local))) return true;
  }
  return false;
}
