import type { Mesh } from '@larmor/mesh';

/** Coordinates, as many as the mesh has. */
export type Point = readonly number[];

/** The x, y and z components of a vector. */
export type Vector3 = readonly number[];

/** The coordinates of a vertex. */
export function vertexPoint({ vertices, spaceDimension }: Mesh, vertex: number): Point {
  const point = new Array<number>(spaceDimension);
  for (let c = 0; c < spaceDimension; c++) point[c] = vertices[spaceDimension * vertex + c];
  return point;
}

/** Throws unless `vector` is three finite numbers. */
export function checkVector(vector: Vector3, what: string): Vector3 {
  if (vector?.length !== 3 || !vector.every(Number.isFinite)) {
    throw new RangeError(`${what} must be three finite numbers, but is ${String(vector)}.`);
  }
  return vector;
}

/** The unit vector along `vector`. */
export function direction(vector: Vector3, what: string): Vector3 {
  const length = Math.hypot(...checkVector(vector, what));
  if (length === 0) throw new RangeError(`${what} must not be the zero vector.`);
  return vector.map((component) => component / length);
}

/** a·b for the vectors that start at entry i. */
export function dotAt(a: Float64Array, b: Float64Array, i: number): number {
  return a[i] * b[i] + a[i + 1] * b[i + 1] + a[i + 2] * b[i + 2];
}

/** |a × b| for the vectors that start at the entries i and j. */
export function crossLength(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const x = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  const y = a[i + 2] * b[j] - a[i] * b[j + 2];
  const z = a[i] * b[j + 1] - a[i + 1] * b[j];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The largest length at any vertex; NaN if there is a NaN. */
export function largestLength(v: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < v.length; i += 3) largest = Math.max(largest, dotAt(v, v, i));
  return Math.sqrt(largest);
}

/** The largest factor_i |m_i × load_i|; NaN if there is a NaN. */
export function largestCross(m: Float64Array, load: Float64Array, factors: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < factors.length; i++) {
    largest = Math.max(largest, factors[i] * crossLength(m, 3 * i, load, 3 * i));
  }
  return largest;
}

/** Removes from each vector of `v` its part along the unit vector of `m`. */
export function projectToTangent(v: Float64Array, m: Float64Array): void {
  for (let i = 0; i < v.length; i += 3) {
    const along = dotAt(v, m, i);
    for (let c = i; c < i + 3; c++) v[c] -= along * m[c];
  }
}

/** result = (m + t v) / |m + t v| at each vertex. `result` may be `m`. */
export function retract(m: Float64Array, t: number, v: Float64Array, result: Float64Array): void {
  for (let i = 0; i < m.length; i += 3) {
    for (let c = i; c < i + 3; c++) result[c] = m[c] + t * v[c];
    const scale = 1 / Math.sqrt(dotAt(result, result, i));
    for (let c = i; c < i + 3; c++) result[c] *= scale;
  }
}
