import type { SizeField } from './refinement.js';
import { coordinateOn } from './segments.js';
import type { Triangulation } from './triangulation.js';

/** The area of an equilateral triangle of side 1. */
export const UNIT_TRIANGLE_AREA = Math.sqrt(3) / 4;

/** ∫ ds / size along a curve on [0, 1], sampled at ascending parameters. */
export interface EdgeCount {
  readonly parameters: number[];
  readonly counts: number[];
  readonly total: number;
}

/** Beyond this many samples the rest of a curve is counted roughly, so an absurd size costs little. */
const MAX_SAMPLES = 4_000_000;

/** Integrates a number of edges per unit parameter, in steps of at most a quarter of an edge. */
export function countEdges(density: (parameter: number) => number): EdgeCount {
  const parameters = [0];
  const counts = [0];
  const advance = (from: number, step: number): void => {
    const count = step * density(from + step / 2);
    if (step > 1 / 8 || (count > 0.25 && step > 2 ** -40 && counts.length < MAX_SAMPLES)) {
      advance(from, step / 2);
      advance(from + step / 2, step / 2);
    } else {
      parameters.push(from + step);
      counts.push(counts[counts.length - 1] + count);
    }
  };
  advance(0, 1);
  return { parameters, counts, total: counts[counts.length - 1] };
}

/** The parameters strictly between 0 and 1 that cut a curve into edges of about the wanted size. */
export function equidistribute({ parameters, counts, total }: EdgeCount): number[] {
  // Sizes are rounded to single precision, which must not turn two and a half edges into two.
  const edges = Math.round(total * (1 + 1e-6));
  const cuts: number[] = [];
  for (let k = 1, i = 0; k < edges; k++) {
    const count = (total * k) / edges;
    while (counts[i + 1] < count) i++;
    const share = (count - counts[i]) / (counts[i + 1] - counts[i]);
    cuts.push(parameters[i] + share * (parameters[i + 1] - parameters[i]));
  }
  return cuts;
}

/** The number of edges per unit place along a segment. */
export function segmentDensity(
  mesh: Triangulation,
  segment: number,
  size: SizeField,
): (place: number) => number {
  const length = mesh.distance(mesh.segmentEnds[2 * segment], mesh.segmentEnds[2 * segment + 1]);
  return (place) =>
    length / size(coordinateOn(mesh, segment, place, 0), coordinateOn(mesh, segment, place, 1));
}

/** About how many triangles a size field asks for, from some ten thousand samples of it. */
export function estimateTriangles(mesh: Triangulation, size: SizeField): number {
  const areas = mesh.zone.map((_, t) => {
    const apex = mesh.apex(3 * t);
    return mesh.side(3 * t, mesh.x(apex), mesh.y(apex)) / 2;
  });
  const totalArea = areas.reduce((sum, area) => sum + area);
  let estimate = 0;
  areas.forEach((area, t) => {
    const [a, b, c] = mesh.start.slice(3 * t, 3 * t + 3);
    const n = Math.ceil(128 * Math.sqrt(area / totalArea));
    // The centroids of the upright ones among n² congruent pieces.
    let sum = 0;
    for (let i = 0; i < n; i++) {
      for (let j = 0; i + j < n; j++) {
        const r = (i + 1 / 3) / n;
        const s = (j + 1 / 3) / n;
        const x = (1 - r - s) * mesh.x(a) + r * mesh.x(b) + s * mesh.x(c);
        const y = (1 - r - s) * mesh.y(a) + r * mesh.y(b) + s * mesh.y(c);
        sum += size(x, y) ** -2;
      }
    }
    estimate += (area / UNIT_TRIANGLE_AREA) * (sum / ((n * (n + 1)) / 2));
  });
  for (let segment = 0; 2 * segment < mesh.segmentEnds.length; segment++) {
    const density = segmentDensity(mesh, segment, size);
    for (let i = 0.5; i < 16; i++) estimate += density(i / 16) / 16;
  }
  return estimate;
}
