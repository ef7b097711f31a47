import { findFacetGroup, findRegion } from '../groups.js';
import { range, selectRows, usedVertices } from '../indices.js';
import { MeshError } from '../mesh-error.js';
import { readPoint } from '../mesh-input.js';
import type { Mesh } from '../mesh.js';
import { pointOf, type PointMap } from '../simplex.js';
import { boundaryFacets } from '../submesh.js';

/**
 * Moves new vertices onto a curve or surface. One map applies to the whole boundary, or to all of a
 * mesh that is itself a curve or surface. Maps by name apply to those facet groups, or to the regions
 * of a curve or surface, in the order given.
 */
export type Snap = PointMap | Readonly<Record<string, PointMap>>;

/** The vertices of a named part of the mesh, or of the default part; possibly with repeats. */
function verticesOf(mesh: Mesh, name?: string): Int32Array {
  const embedded = mesh.dimension < mesh.spaceDimension;
  if (name === undefined) return embedded ? range(mesh.vertexCount) : boundaryFacets(mesh).vertices;
  if (!embedded || mesh.facetGroups.some((group) => group.name === name)) {
    return findFacetGroup(mesh, name).facets;
  }
  return selectRows(mesh.cells, mesh.dimension + 1, findRegion(mesh, name).cells);
}

/** The maps that apply to each vertex from `firstNew` on that is snapped. */
function mapsByVertex(mesh: Mesh, firstNew: number, snap: Snap): Map<number, PointMap[]> {
  const maps = new Map<number, PointMap[]>();
  const parts = typeof snap === 'function' ? [[undefined, snap] as const] : Object.entries(snap);
  for (const [name, map] of parts) {
    if (typeof map !== 'function') throw new MeshError(`The snap for "${name}" is no function.`);
    for (const vertex of usedVertices(verticesOf(mesh, name), mesh.vertexCount)) {
      if (vertex >= firstNew) maps.set(vertex, [...(maps.get(vertex) ?? []), map]);
    }
  }
  return maps;
}

/** Writes the coordinates of a new mesh's vertices from `firstNew` on: midpoints, then snapped. */
export function placeVertices(
  mesh: Mesh,
  firstNew: number,
  parents: Int32Array,
  snap?: Snap,
): void {
  const { vertices: x, spaceDimension: n } = mesh;
  const maps = snap && mapsByVertex(mesh, firstNew, snap);
  for (let vertex = firstNew; vertex < mesh.vertexCount; vertex++) {
    const a = parents[2 * vertex];
    const b = parents[2 * vertex + 1];
    for (let k = 0; k < n; k++) x[n * vertex + k] = (x[n * a + k] + x[n * b + k]) / 2;
    maps
      ?.get(vertex)
      ?.forEach((map) =>
        x.set(readPoint(map(pointOf(mesh, vertex)), n, 'A snapped point'), n * vertex),
      );
  }
}
