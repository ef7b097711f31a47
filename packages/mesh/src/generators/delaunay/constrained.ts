import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { MeshError } from '../../mesh-error.js';
import { type PlanarGraph, type Ring, cornersOf, segmentKey } from './planar-graph.js';
import { NONE, Triangulation, next, triangleOf } from './triangulation.js';

/** The constrained Delaunay triangulation of a polygon's corners. */
export interface PolygonTriangulation {
  readonly mesh: Triangulation;
  /** Per zone, the rings that enclose it. */
  readonly zoneRings: readonly (readonly number[])[];
  /** Per segment, the rings that run along it. */
  readonly segmentRings: readonly (readonly number[])[];
}

/** Triangulates the graph inside a wide square, whose corners come last. */
function triangulateSurroundings({ local, segments }: PlanarGraph): Delaunator<Float64Array> {
  const far = 4 * local.reduce((reach, x) => Math.max(reach, Math.abs(x)), 0);
  const square = [-far, -far, far, -far, far, far, -far, far];
  const delaunay = new Delaunator(Float64Array.from([...local, ...square]));
  new Constrainautor(delaunay).constrainAll(Array.from(segments.keys(), cornersOf));
  return delaunay;
}

/** Floods the triangles from the outside. Crossing a segment enters or leaves each of its rings. */
function findZones(
  { triangles, halfedges }: Delaunator<Float64Array>,
  { segments }: PlanarGraph,
): { zones: Int32Array; zoneRings: number[][] } {
  const zones = new Int32Array(triangles.length / 3).fill(NONE);
  const zoneRings: number[][] = [[]];
  const reached = [triangleOf(halfedges.indexOf(NONE))];
  zones[reached[0]] = 0;
  for (const triangle of reached) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = triangleOf(halfedges[edge]);
      if (halfedges[edge] === NONE || zones[neighbour] !== NONE) continue;
      zones[neighbour] = zones[triangle];
      reached.push(neighbour);
      const crossed = segments.get(segmentKey(triangles[edge], triangles[next(edge)]));
      if (!crossed) continue;
      const rings = new Set(zoneRings[zones[triangle]]);
      for (const ring of crossed) if (!rings.delete(ring)) rings.add(ring);
      zones[neighbour] = zoneRings.push([...rings].sort((a, b) => a - b)) - 1;
    }
  }
  return { zones, zoneRings };
}

/** Whether a zone is part of the domain. Refuses holes that are not cut from the domain. */
function isMaterial(enclosing: readonly number[], rings: readonly Ring[]): boolean {
  const bounding = enclosing.filter((ring) => rings[ring].bounds);
  const [first, second, third] = bounding.map((ring) => rings[ring]);
  if (first && bounding[0] !== 0) throw new MeshError(`${first.name} is not inside the outline.`);
  if (third) throw new MeshError(`${second.name} and ${third.title} lie one inside the other.`);
  return bounding.length === 1;
}

/** Triangulates what lies inside the first ring and outside the holes, without adding vertices. */
export function constrainedDelaunay(
  graph: PlanarGraph,
  rings: readonly Ring[],
): PolygonTriangulation {
  const delaunay = triangulateSurroundings(graph);
  const { zones, zoneRings } = findZones(delaunay, graph);
  const material = zoneRings.map((enclosing) => isMaterial(enclosing, rings));

  const kept = [...zones.keys()].filter((triangle) => material[zones[triangle]]);
  // Delaunator's triangles are clockwise.
  const cells = kept.flatMap((t) => [0, 2, 1].map((k) => delaunay.triangles[3 * t + k]));
  const keptZones = kept.map((triangle) => zones[triangle]);
  const mesh = new Triangulation(graph.local, cells, keptZones);
  const segmentRings: number[][] = [];
  for (let edge = 0; edge < cells.length; edge++) {
    const along = graph.segments.get(segmentKey(mesh.start[edge], mesh.end(edge)));
    if (along) segmentRings[mesh.constrain(edge)] = along;
  }
  mesh.makeDelaunay();
  return { mesh, zoneRings, segmentRings };
}
