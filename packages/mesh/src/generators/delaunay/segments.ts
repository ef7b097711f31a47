import { NONE, type Triangulation } from './triangulation.js';

/** Input angles below 60° need care: Delaunay refinement can go on for ever inside them. */
const SHARP_COSINE = 0.5 + 1e-9;

/** Places along a segment, as shares of its length, are the same if they differ by less. */
const SAME_PLACE = 1e-11;

/** The place of a vertex along a segment, from 0 at its first corner to 1 at its second. */
export function placeOn(mesh: Triangulation, segment: number, vertex: number): number {
  const first = mesh.segmentEnds[2 * segment];
  return mesh.distance(first, vertex) / mesh.distance(first, mesh.segmentEnds[2 * segment + 1]);
}

/** One coordinate of the point at a place along a segment, given the corners' coordinates. */
export function coordinateOn(
  mesh: Triangulation,
  segment: number,
  place: number,
  axis: number,
  corners: ArrayLike<number> = mesh.coordinates,
): number {
  const from = corners[2 * mesh.segmentEnds[2 * segment] + axis];
  return from + place * (corners[2 * mesh.segmentEnds[2 * segment + 1] + axis] - from);
}

function countBelow(ascending: readonly number[], limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives each segment a vertex at each of its `places`, which ascend. */
export function splitSegmentsAt(mesh: Triangulation, places: readonly (readonly number[])[]): void {
  for (let before = 0; before < mesh.vertexCount;) {
    before = mesh.vertexCount;
    for (let edge = 0; edge < mesh.segment.length; edge++) {
      const segment = mesh.segment[edge];
      if (segment === NONE) continue;
      const s = placeOn(mesh, segment, mesh.start[edge]);
      const t = placeOn(mesh, segment, mesh.end(edge));
      const first = countBelow(places[segment], Math.min(s, t) + SAME_PLACE);
      const last = countBelow(places[segment], Math.max(s, t) - SAME_PLACE);
      if (first >= last) continue;
      // The median first: going from one end to the other would take quadratically many flips.
      const place = places[segment][(first + last) >> 1];
      mesh.splitEdge(
        edge,
        coordinateOn(mesh, segment, place, 0),
        coordinateOn(mesh, segment, place, 1),
      );
    }
  }
}

/** The cosine of the angle u–corner–v. */
export function cosineAt(mesh: Triangulation, corner: number, u: number, v: number): number {
  const dot =
    (mesh.x(u) - mesh.x(corner)) * (mesh.x(v) - mesh.x(corner)) +
    (mesh.y(u) - mesh.y(corner)) * (mesh.y(v) - mesh.y(corner));
  return dot / (mesh.distance(corner, u) * mesh.distance(corner, v));
}

/**
 * The corner where `segment`, which holds u, meets another segment that holds v at a sharp angle;
 * `NONE` if there is none.
 */
export function sharpCorner(mesh: Triangulation, segment: number, u: number, v: number): number {
  const ends = mesh.segmentEnds;
  for (const other of mesh.segmentsAt.get(v) ?? []) {
    if (other === segment) continue;
    for (let i = 2 * segment; i < 2 * segment + 2; i++) {
      const corner = ends[i];
      if (corner !== ends[2 * other] && corner !== ends[2 * other + 1]) continue;
      if (corner !== u && corner !== v && cosineAt(mesh, corner, u, v) > SHARP_COSINE)
        return corner;
    }
  }
  return NONE;
}

/** The share of the edge at which a vertex would face the apex across a sharp corner, or NaN. */
function facingShare(mesh: Triangulation, edge: number): number {
  const u = mesh.start[edge];
  const v = mesh.end(edge);
  const apex = mesh.apex(edge);
  let corner = sharpCorner(mesh, mesh.segment[edge], u, apex);
  if (corner === NONE) corner = sharpCorner(mesh, mesh.segment[edge], v, apex);
  if (corner === NONE) return NaN;
  const fromU = mesh.distance(corner, u);
  const share = (mesh.distance(corner, apex) - fromU) / (mesh.distance(corner, v) - fromU);
  const length = mesh.length(edge);
  const gap = mesh.side(edge, mesh.x(apex), mesh.y(apex)) / length;
  return Math.min(share, 1 - share) * length > 0.47 * gap ? share : NaN;
}

/**
 * Where to split an edge of a segment, as a share of the way from its start. The two sides of a
 * sharp corner stop encroaching on each other once their vertices lie on the same circles around
 * it, so an edge at a corner is cut on a circle of radius `unit` · 2^k (Ruppert's concentric shells).
 */
export function splitShare(mesh: Triangulation, edge: number, unit: number): number {
  const facing = facingShare(mesh, edge);
  if (facing > 0) return facing;
  const startsAtCorner = mesh.start[edge] < mesh.cornerCount;
  if (startsAtCorner === mesh.end(edge) < mesh.cornerCount) return 0.5;
  const length = mesh.length(edge) / unit;
  // Between a third and two thirds; 0.67 keeps lengths such as 3/4 away from a tie.
  const share = 2 ** Math.floor(Math.log2(0.67 * length)) / length;
  return startsAtCorner ? share : 1 - share;
}
