import { cellMeasures, connectedComponents } from '@larmor/mesh';
import type { Body } from './body.js';

/** Width over thickness of the flattest separate body, as of a plate with its area and volume. */
function largestAspect({ mesh, surface, surfaceCells }: Body): number {
  const { count, ofVertex } = connectedComponents(mesh);
  const volumes = new Float64Array(count);
  const faces = new Float64Array(count);
  const bodyOf = (cell: number): number => ofVertex[mesh.cells[4 * cell]];
  cellMeasures(mesh).forEach((volume, cell) => (volumes[bodyOf(cell)] += volume));
  cellMeasures(surface).forEach(
    (area, triangle) => (faces[bodyOf(surfaceCells[triangle])] += area / 2),
  );
  return faces.reduce((largest, face, i) => Math.max(largest, face ** 1.5 / volumes[i]), 0);
}

/**
 * The tolerance of the boundary operator that gives the field a wanted one. The potentials of a
 * film's two faces nearly cancel; against exact operators, the field's error was found to be at
 * most a quarter of the aspect ratio times the operator's.
 */
export function operatorTolerance(body: Body, fieldTolerance: number): number {
  return Math.max(fieldTolerance / Math.max(largestAspect(body) / 4, 2), 1e-13);
}
