import { MAX_CELLS } from '../generators/arguments.js';
import { describePoint } from '../generators/delaunay/frame.js';
import { refineDelaunay } from '../generators/delaunay/refinement.js';
import { toMesh } from '../generators/delaunay/to-mesh.js';
import { NONE, Triangulation, previous, triangleOf } from '../generators/delaunay/triangulation.js';
import { boundingBox } from '../geometry.js';
import { indicesWhere } from '../indices.js';
import { zonesOf } from '../groups.js';
import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import { facetTable } from '../topology/adjacency.js';
import { findFaces } from '../topology/face-table.js';
import { PeriodicSegments } from './periodic-segments.js';

/** Makes segments of the boundary, the regions' borders and the groups. Returns their groups. */
function constrainEdges(triangulation: Triangulation, mesh: Mesh): number[][] {
  const table = facetTable(mesh);
  const groupsOf = new Map<number, number[]>();
  mesh.facetGroups.forEach(({ facets }, group) => {
    for (const facet of findFaces(table, facets)) {
      groupsOf.set(facet, [...(groupsOf.get(facet) ?? []), group]);
    }
  });
  const { twin, zone } = triangulation;
  const segmentGroups: number[][] = [];
  for (let edge = 0; edge < twin.length; edge++) {
    const groups = groupsOf.get(table.ofCell[previous(edge)]);
    if (groups || twin[edge] === NONE || zone[triangleOf(edge)] !== zone[triangleOf(twin[edge])]) {
      segmentGroups[triangulation.constrain(edge)] = groups ?? [];
    }
  }
  return segmentGroups;
}

/**
 * Makes a mesh of the plane weakly acute, in each region by itself. It flips free edges, and
 * splits those on the boundary, between regions and in facet groups. Groups and periodic sides are
 * kept. Vertices keep their places and numbers, and new ones follow; cells are numbered anew.
 * A mesh that needs no repair is returned as it is.
 */
export function makeWeaklyAcute(mesh: Mesh): Mesh {
  if (mesh.dimension !== 2 || mesh.spaceDimension !== 2) {
    throw new MeshError('makeWeaklyAcute: mesh must have triangles and two coordinates a vertex.');
  }
  const { zones, zoneRegions } = zonesOf(mesh);
  const triangulation = new Triangulation(mesh.vertices, mesh.cells, zones);
  const segmentGroups = constrainEdges(triangulation, mesh);
  const periodic = new PeriodicSegments(triangulation, mesh.periodic);
  const { min, max } = boundingBox(mesh);
  const unit = Math.max(max[0] - min[0], max[1] - min[1]);
  const goal = {
    size: () => Infinity,
    minAngle: 0,
    weaklyAcute: true,
    unit,
    maxTriangles: Math.min(MAX_CELLS, 10 * mesh.cellCount + 2_000_000),
    describeFailure: (x: number, y: number) =>
      `makeWeaklyAcute: the gap near ${describePoint(x, y, unit)} is too narrow to repair.`,
  };

  triangulation.makeDelaunay();
  do refineDelaunay(triangulation, goal);
  while (periodic.mirror());
  if (triangulation.start.every((vertex, i) => vertex === mesh.cells[i])) return mesh;

  const groups = { ...mesh, zoneRegions, segmentGroups };
  const order = indicesWhere(triangulation.vertexCount, () => true);
  const coordinates = Float64Array.from(triangulation.coordinates);
  return {
    ...toMesh(triangulation, coordinates, groups, order),
    periodic: periodic.periodicities(),
  };
}
