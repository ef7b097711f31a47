import type { Mesh } from '../mesh.js';

// Work arrays. A column has three entries; the last column is the point.
const corners = new Int32Array(4);
const columns = new Float64Array(12);
const factors = new Float64Array(16);
const trial = new Float64Array(4);

function dotColumns(i: number, j: number): number {
  return (
    columns[3 * i] * columns[3 * j] +
    columns[3 * i + 1] * columns[3 * j + 1] +
    columns[3 * i + 2] * columns[3 * j + 2]
  );
}

/** Loads the edges from a face's first corner, then the way to the point. Returns the edge count. */
function loadFace(mesh: Mesh, cell: number, face: number, point: Float64Array): number {
  const { vertices, cells, dimension, spaceDimension: n } = mesh;
  const start = (dimension + 1) * cell;
  let count = 0;
  for (let local = 0; local <= dimension; local++)
    if (face & (1 << local)) corners[count++] = local;
  const origin = n * cells[start + corners[0]];
  for (let j = 1; j <= count; j++) {
    const source = j < count ? vertices : point;
    const at = j < count ? n * cells[start + corners[j]] : 0;
    for (let k = 0; k < 3; k++)
      columns[3 * j - 3 + k] = k < n ? source[at + k] - vertices[origin + k] : 0;
  }
  return count - 1;
}

/**
 * Projects a point onto the affine hull of a face, by modified Gram-Schmidt, which is stable on
 * slivers. Bit i of `face` selects the cell's vertex i. Writes the barycentric coordinates in the
 * cell to `weights`, and returns the squared distance.
 */
function projectOntoHull(
  mesh: Mesh,
  cell: number,
  face: number,
  point: Float64Array,
  weights: Float64Array,
): number {
  const last = loadFace(mesh, cell, face, point);
  for (let i = 0; i < last; i++) {
    const square = dotColumns(i, i);
    for (let j = i + 1; j <= last; j++) {
      const factor = dotColumns(i, j) / square;
      factors[4 * i + j] = factor;
      for (let k = 0; k < 3; k++) columns[3 * j + k] -= factor * columns[3 * i + k];
    }
  }
  for (let i = 0; i < weights.length; i++) weights[i] = 0;
  weights[corners[0]] = 1;
  for (let i = last - 1; i >= 0; i--) {
    let weight = factors[4 * i + last];
    for (let j = i + 1; j < last; j++) weight -= factors[4 * i + j] * weights[corners[j + 1]];
    weights[corners[i + 1]] = weight;
    weights[corners[0]] -= weight;
  }
  return last === mesh.spaceDimension ? 0 : dotColumns(last, last);
}

/** Writes the barycentric coordinates, of either sign, of a point's projection onto a cell's hull. */
export function barycentricIn(
  mesh: Mesh,
  cell: number,
  point: Float64Array,
  weights: Float64Array,
): void {
  projectOntoHull(mesh, cell, (2 << mesh.dimension) - 1, point, weights);
}

/**
 * The squared distance from a point to a cell if that is below `bound`, and else `bound`. In the
 * first case `weights` receives the closest point's barycentric coordinates.
 */
export function closestIn(
  mesh: Mesh,
  cell: number,
  point: Float64Array,
  weights: Float64Array,
  bound: number,
  face = (2 << mesh.dimension) - 1,
): number {
  const squared = projectOntoHull(mesh, cell, face, point, trial);
  if (squared >= bound) return bound;
  let negative = 0;
  for (let i = 0; i < weights.length; i++) if (trial[i] < 0) negative |= 1 << i;
  if (negative === 0) {
    for (let i = 0; i < weights.length; i++) weights[i] = trial[i];
    return squared;
  }
  // The closest point lies on a side that separates the projection from the face.
  for (let bit = 1; bit <= negative; bit <<= 1) {
    if (negative & bit) bound = closestIn(mesh, cell, point, weights, bound, face ^ bit);
  }
  return bound;
}
