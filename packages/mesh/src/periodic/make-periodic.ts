import { findFacetGroup } from '../groups.js';
import { isList, renumberRows, usedVertices } from '../indices.js';
import { locateNearest } from '../location/locate.js';
import { barycentricIn } from '../location/projection.js';
import { MeshError } from '../mesh-error.js';
import { readPoint } from '../mesh-input.js';
import type { Mesh, Periodicity } from '../mesh.js';
import { cellDiameter, type PointMap, pointOf } from '../simplex.js';
import { boundary, boundaryFacets } from '../submesh.js';
import { facetTable } from '../topology/adjacency.js';
import { findFaces } from '../topology/face-table.js';

/** A translation that takes one side of a mesh to another, or a facet group and its map. */
export type Identification =
  ArrayLike<number> | { readonly from: string | number; readonly map: PointMap };

/** Points coincide if they are this close, relative to the cell there; files round coordinates. */
const TOLERANCE = 1e-6;

/** The vertices of the smallest boundary face that holds a point; none if it is off the boundary. */
type BoundaryProbe = (point: ArrayLike<number>) => number[];

function boundaryProbe(mesh: Mesh): BoundaryProbe {
  const outer = mesh.dimension === 1 ? undefined : boundary(mesh);
  const target = outer?.mesh ?? mesh;
  return (point) => {
    const { cell, barycentric, distance } = locateNearest(target, point);
    if (distance > TOLERANCE * cellDiameter(target, cell)) return [];
    const corners = target.cells.subarray(
      barycentric.length * cell,
      barycentric.length * (cell + 1),
    );
    return [...corners]
      .filter((_, i) => barycentric[i] > TOLERANCE)
      .map((vertex) => outer?.parentVertices[vertex] ?? vertex);
  };
}

function centroid(mesh: Mesh, vertices: Int32Array): number[] {
  const points = Array.from(vertices, (vertex) => pointOf(mesh, vertex));
  return points[0].map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}

function mismatch(point: number[]): MeshError {
  return new MeshError(
    `The periodic sides are not meshed alike: the boundary at [${point.join(', ')}] has no matching image.`,
  );
}

/** Pairs the facets' vertices with their images, and checks that boundary facets result. */
function matchFacets(
  mesh: Mesh,
  probe: BoundaryProbe,
  facets: Int32Array,
  map: PointMap,
): Periodicity {
  const d = mesh.dimension;
  const images = new Int32Array(mesh.vertexCount);
  const taken = new Set<number>();
  const pairs: number[] = [];
  for (const vertex of usedVertices(facets, mesh.vertexCount)) {
    const found = probe(
      readPoint(map(pointOf(mesh, vertex)), mesh.spaceDimension, 'A periodic image'),
    );
    if (found.length !== 1 || taken.has(found[0])) throw mismatch(pointOf(mesh, vertex));
    taken.add(found[0]);
    images[vertex] = found[0];
    pairs.push(vertex, found[0]);
  }
  const table = facetTable(mesh);
  findFaces(table, renumberRows(facets, d, images)).forEach((image, row) => {
    if (image >= 0 && table.cells[2 * image + 1] < 0) return;
    throw mismatch(centroid(mesh, facets.subarray(d * row, d * (row + 1))));
  });
  return { pairs: Int32Array.from(pairs) };
}

/** Whether a point is on the inner side of a boundary facet. */
function liesInward(mesh: Mesh, facet: number, point: number[]): boolean {
  const { cells, ofCell } = facetTable(mesh);
  const cell = cells[2 * facet];
  const weights = new Float64Array(mesh.dimension + 1);
  barycentricIn(mesh, cell, Float64Array.from(point), weights);
  return weights.some((weight, i) => weight > 0 && ofCell[weights.length * cell + i] === facet);
}

/** Identifies the boundary facets that a translation takes onto the boundary. */
function matchTranslation(
  mesh: Mesh,
  probe: BoundaryProbe,
  translation: Float64Array,
): Periodicity {
  const d = mesh.dimension;
  const shift = (point: number[]): number[] => point.map((x, k) => x + translation[k]);
  const notPeriod = (reason: string): MeshError =>
    new MeshError(`The translation [${translation.join(', ')}] is no period: ${reason}.`);
  const outer = boundaryFacets(mesh);
  const side: number[] = [];
  outer.cells.forEach((cell, row) => {
    const facet = outer.vertices.subarray(d * row, d * (row + 1));
    const landing = probe(shift(centroid(mesh, facet)));
    if (landing.length === 0) return;
    side.push(...facet);
    // A landing on less than a facet is a mismatch, which `matchFacets` reports.
    if (landing.length !== d) return;
    const [image] = findFaces(facetTable(mesh), Int32Array.from(landing));
    const inner = centroid(mesh, mesh.cells.subarray((d + 1) * cell, (d + 1) * (cell + 1)));
    if (liesInward(mesh, image, shift(inner)))
      throw notPeriod('the mesh overlaps its shifted copy');
  });
  if (side.length === 0) throw notPeriod('it takes no part of the boundary onto another');
  return matchFacets(mesh, probe, Int32Array.from(side), shift);
}

/**
 * The mesh with more periodic identifications, one per entry. Its cells become the first mesh of
 * later bisections, since these must agree on both sides.
 *
 * @throws MeshError if two sides are not meshed alike.
 */
export function makePeriodic(mesh: Mesh, identifications: readonly Identification[]): Mesh {
  if (boundaryFacets(mesh).cells.length === 0)
    throw new MeshError('A closed mesh has no sides to identify.');
  const probe = boundaryProbe(mesh);
  const added = identifications.map((entry) => {
    if (typeof entry !== 'object' || isList(entry)) {
      return matchTranslation(
        mesh,
        probe,
        readPoint(entry, mesh.spaceDimension, 'Each translation'),
      );
    }
    return matchFacets(mesh, probe, findFacetGroup(mesh, entry.from).facets, entry.map);
  });
  return { ...mesh, periodic: [...mesh.periodic, ...added], history: undefined };
}
