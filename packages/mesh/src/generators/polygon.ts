import { checkWeaklyAcute } from '../angle-condition/check.js';
import { makeWeaklyAcute } from '../angle-condition/repair.js';
import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import { checkOptions, finite, flag, listOf, positive, refuse, tuple } from './arguments.js';
import { constrainedDelaunay } from './delaunay/constrained.js';
import { Frame } from './delaunay/frame.js';
import { type Ring, planarGraph } from './delaunay/planar-graph.js';
import { DEFAULT_MIN_ANGLE, fillPolygon } from './delaunay/quality-mesh.js';
import type { SizeField } from './delaunay/refinement.js';
import { coordinateOn, placeOn } from './delaunay/segments.js';
import { type Label, sweepOrder, toMesh } from './delaunay/to-mesh.js';
import type { Triangulation } from './delaunay/triangulation.js';

/** A named part of a polygon. It may touch or cross the outline, holes and other regions. */
export interface PolygonRegion {
  readonly name?: string;
  readonly tag?: number;
  /** The corners of its border. What lies outside the domain is ignored. */
  readonly points: readonly ArrayLike<number>[];
}

/** A polygon and how to mesh it. Corners may run either way round, and end with the first. */
export interface PolygonOptions {
  /** The corners of the outline. */
  readonly points: readonly ArrayLike<number>[];
  /** The corners of each hole. Holes touch neither the outline nor each other. */
  readonly holes?: readonly (readonly ArrayLike<number>[])[];
  readonly regions?: readonly PolygonRegion[];
  /** The edge length to aim for, or a function that gives it at a point. */
  readonly size: number | ((point: [number, number]) => number);
  /** The least angle in degrees, from 0 to 30; 25 by default. Corners below 60° may force less. */
  readonly minAngle?: number;
  /** Whether the mesh of each region must be weakly acute, as it is by default. */
  readonly weaklyAcute?: boolean;
}

/** Above this, Delaunay refinement often does not end. */
const MAX_MIN_ANGLE = 30;

/** The least size, as a share of the polygon's extent. */
const SMALLEST_SIZE = 1e-10;

function readRing(value: unknown, name: string, bounds: boolean): Ring {
  const points = listOf(value, name, (point, entry) => tuple(point, 2, entry, finite));
  if (points.length < 3) refuse(name, 'a list of at least 3 points', value);
  return { name, title: name.replace('polygon: ', ''), points, bounds };
}

function readRegion(value: unknown, name: string): Ring {
  checkOptions(value, name);
  return readRing((value as PolygonRegion).points, `${name}.points`, false);
}

function readMinAngle(value: unknown = DEFAULT_MIN_ANGLE): number {
  if (typeof value === 'number' && value >= 0 && value <= MAX_MIN_ANGLE) return value;
  return refuse('polygon: minAngle', `between 0 and ${MAX_MIN_ANGLE} degrees`, value);
}

/** The size in the frame's coordinates, in single precision so that it is the same in any unit. */
function readSize(size: PolygonOptions['size'], frame: Frame): SizeField {
  if (typeof size !== 'function') {
    const constant = Math.fround(positive(size, 'polygon: size') / frame.unit);
    return () => constant;
  }
  return (x, y) => {
    const value = size([frame.toUser(x, 0), frame.toUser(y, 1)]);
    const local = value / frame.unit;
    if (typeof value === 'number' && local >= SMALLEST_SIZE) return Math.fround(local);
    const expected = `a positive number, at least ${SMALLEST_SIZE} of the polygon's extent`;
    return refuse(`polygon: size at ${frame.describe(x, y)}`, expected, value);
  };
}

/** The corners exactly as the user gave them, and the segments' vertices in line with them. */
function userCoordinates(mesh: Triangulation, frame: Frame, corners: number[]): Float64Array {
  const coordinates = Float64Array.from(mesh.coordinates, (x, i) => frame.toUser(x, i % 2));
  for (const [vertex, [segment]] of mesh.segmentsAt) {
    const place = placeOn(mesh, segment, vertex);
    coordinates[2 * vertex] = coordinateOn(mesh, segment, place, 0, corners);
    coordinates[2 * vertex + 1] = coordinateOn(mesh, segment, place, 1, corners);
  }
  coordinates.set(corners);
  return coordinates;
}

/**
 * Meshes a polygon with holes and regions by constrained Delaunay refinement. The facet groups are
 * `outer`, then `hole-1`, `hole-2` and so on.
 */
export function polygon(options: PolygonOptions): Mesh {
  checkOptions(options, 'polygon: options');
  const { points, holes = [], regions = [] } = options;
  const bounds = [
    { ...readRing(points, 'polygon: points', true), title: 'the outline' },
    ...listOf(holes, 'polygon: holes', (hole, name) => readRing(hole, name, true)),
  ];
  const rings = [...bounds, ...listOf(regions, 'polygon: regions', readRegion)];
  const frame = new Frame(bounds[0].points);
  const size = readSize(options.size, frame);
  const minAngle = readMinAngle(options.minAngle);
  const weaklyAcute = flag(options.weaklyAcute, 'polygon: weaklyAcute', true);

  const graph = planarGraph(rings, frame);
  const { mesh, zoneRings, segmentRings } = constrainedDelaunay(graph, rings);
  const covered = new Set(mesh.zone.flatMap((zone) => zoneRings[zone]));
  const idle = rings.find((ring, index) => !ring.bounds && !covered.has(index));
  if (idle) throw new MeshError(`${idle.name} encloses no part of the domain.`);
  fillPolygon('polygon', mesh, frame, { size, minAngle, weaklyAcute });

  const first = bounds.length;
  const groups = {
    regions,
    zoneRegions: zoneRings.map((list) => list.map((ring) => ring - first).filter((i) => i >= 0)),
    facetGroups: bounds.map((_, i): Label => ({ name: i === 0 ? 'outer' : `hole-${i}` })),
    segmentGroups: segmentRings.map((list) => list.filter((ring) => ring < first)),
  };
  const coordinates = userCoordinates(mesh, frame, graph.user);
  const result = toMesh(mesh, coordinates, groups, sweepOrder(mesh, frame.longAxis));
  // Leaving the frame can tip a right angle of a very small triangle.
  return weaklyAcute && !checkWeaklyAcute(result).holds ? makeWeaklyAcute(result) : result;
}
