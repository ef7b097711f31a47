import { MAX_CELLS, checkCellCount } from '../arguments.js';
import type { Frame } from './frame.js';
import { type RefinementGoal, type SizeField, refineDelaunay } from './refinement.js';
import { splitSegmentsAt } from './segments.js';
import { countEdges, equidistribute, estimateTriangles, segmentDensity } from './sizing.js';
import { smooth } from './smoothing.js';
import type { Triangulation } from './triangulation.js';

/** The angle bound in degrees, where the caller gives none. */
export const DEFAULT_MIN_ANGLE = 25;

const SMOOTHING_SWEEPS = 3;

/** How many triangles narrow gaps and short sides may add to those that the size asks for. */
const FEATURE_ALLOWANCE = 2_000_000;

/** What a mesh must be like, in a frame's coordinates. */
export interface QualityGoal extends Pick<RefinementGoal, 'size' | 'weaklyAcute' | 'snap'> {
  /** In degrees. */
  readonly minAngle: number;
}

/** Cuts every segment into edges of about the wanted size. */
function divideSegments(shape: string, mesh: Triangulation, size: SizeField): void {
  let edges = 0;
  const places = Array.from({ length: mesh.segmentEnds.length / 2 }, (_, segment) => {
    const count = countEdges(segmentDensity(mesh, segment, size));
    edges += count.total;
    checkCellCount(edges, `${shape}: size`);
    return equidistribute(count);
  });
  splitSegmentsAt(mesh, places);
}

/** Turns the triangulation of a polygon's corners into a mesh. `shape` is named in errors. */
export function fillPolygon(
  shape: string,
  mesh: Triangulation,
  frame: Frame,
  quality: QualityGoal,
): void {
  const estimate = estimateTriangles(mesh, quality.size);
  checkCellCount(estimate, `${shape}: size`);
  // A curved boundary comes with its vertices.
  if (!quality.snap) divideSegments(shape, mesh, quality.size);

  const expected = 10 * (estimate + mesh.triangleCount);
  const goal = {
    ...quality,
    minAngle: (quality.minAngle * Math.PI) / 180,
    unit: 1,
    maxTriangles: Math.min(MAX_CELLS, expected + FEATURE_ALLOWANCE),
    describeFailure: (x: number, y: number) =>
      `${shape}: refinement does not end near ${frame.describe(x, y)}. ` +
      'Widen the gap or the angle there, or raise the size.',
  };
  refineDelaunay(mesh, goal);
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) smooth(mesh);
  refineDelaunay(mesh, goal);
}
