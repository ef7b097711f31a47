import { cellMeasures } from './geometry.js';
import { MeshError } from './mesh-error.js';
import type { Mesh } from './mesh.js';
import { cellDiameter, facetMeasure, LOCAL_EDGES, squaredDistance } from './simplex.js';
import { edges } from './topology/adjacency.js';

/** How fine a mesh is, and how well its cells are shaped. */
export interface Quality {
  readonly edgeLength: { readonly min: number; readonly mean: number; readonly max: number };
  /** In degrees: the angles of triangles, the dihedral angles of tetrahedra. Intervals have none. */
  readonly angle: { readonly min: number; readonly max: number } | undefined;
  /** The greatest ratio of diameter to inradius, scaled to 1 for a regular simplex, and its cell. */
  readonly shapeRatio: { readonly worst: number; readonly cell: number };
}

function edgeLengths(mesh: Mesh): Quality['edgeLength'] {
  const { count, vertices } = edges(mesh);
  let [min, max, sum] = [Infinity, 0, 0];
  for (let edge = 0; edge < count; edge++) {
    const length = Math.sqrt(squaredDistance(mesh, vertices[2 * edge], vertices[2 * edge + 1]));
    min = Math.min(min, length);
    max = Math.max(max, length);
    sum += length;
  }
  return { min, mean: sum / count, max };
}

/** The cotangent of a triangle's angle at vertex o, between a and b. */
function planeCotangent(
  { vertices: x, spaceDimension: n }: Mesh,
  area: number,
  o: number,
  a: number,
  b: number,
): number {
  let dot = 0;
  for (let k = 0; k < n; k++) dot += (x[n * a + k] - x[n * o + k]) * (x[n * b + k] - x[n * o + k]);
  return dot / (2 * area);
}

/** At the edge e from o to p: cot = (e × a) · (e × b) / (6 volume |e|). */
function dihedralCotangent(
  mesh: Mesh,
  volume: number,
  o: number,
  p: number,
  a: number,
  b: number,
): number {
  const x = mesh.vertices;
  let dot = 0;
  for (let i = 0, j = 2; i < 3; j = i++) {
    const oi = x[3 * o + i];
    const oj = x[3 * o + j];
    const ei = x[3 * p + i] - oi;
    const ej = x[3 * p + j] - oj;
    dot +=
      (ei * (x[3 * a + j] - oj) - ej * (x[3 * a + i] - oi)) *
      (ei * (x[3 * b + j] - oj) - ej * (x[3 * b + i] - oi));
  }
  return dot / (6 * volume * Math.sqrt(squaredDistance(mesh, o, p)));
}

/** The cotangent of the angle between the two facets that are opposite the ends of a local edge. */
function oppositeCotangent(mesh: Mesh, cell: number, measure: number, edge: number): number {
  const { cells, dimension } = mesh;
  const start = (dimension + 1) * cell;
  const a = cells[start + LOCAL_EDGES[dimension][edge][0]];
  const b = cells[start + LOCAL_EDGES[dimension][edge][1]];
  if (dimension === 2) return planeCotangent(mesh, measure, cells[start + edge], a, b);
  const hinge = LOCAL_EDGES[3][5 - edge];
  return dihedralCotangent(mesh, measure, cells[start + hinge[0]], cells[start + hinge[1]], a, b);
}

function angles(mesh: Mesh, measures: Float64Array): Quality['angle'] {
  if (mesh.dimension === 1) return undefined;
  let [least, greatest] = [Infinity, -Infinity];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (let edge = 0; edge < LOCAL_EDGES[mesh.dimension].length; edge++) {
      const cotangent = oppositeCotangent(mesh, cell, measures[cell], edge);
      least = Math.min(least, cotangent);
      greatest = Math.max(greatest, cotangent);
    }
  }
  const degrees = (cotangent: number): number => (Math.atan2(1, cotangent) * 180) / Math.PI;
  return { min: degrees(greatest), max: degrees(least) };
}

function worstShape(mesh: Mesh, measures: Float64Array): Quality['shapeRatio'] {
  const d = mesh.dimension;
  const regular = Math.sqrt(2 * d * (d + 1));
  const result = { worst: 0, cell: 0 };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    let surface = 0;
    for (let local = 0; local <= d; local++) surface += facetMeasure(mesh, cell, local);
    const inradius = (d * measures[cell]) / surface;
    const ratio = cellDiameter(mesh, cell) / (regular * inradius);
    if (ratio <= result.worst) continue;
    result.worst = ratio;
    result.cell = cell;
  }
  return result;
}

/** The edge lengths, the extreme angles and the worst-shaped cell of a mesh. */
export function quality(mesh: Mesh): Quality {
  if (mesh.cellCount === 0) throw new MeshError('A mesh without cells has no quality.');
  const measures = cellMeasures(mesh);
  return {
    edgeLength: edgeLengths(mesh),
    angle: angles(mesh, measures),
    shapeRatio: worstShape(mesh, measures),
  };
}
