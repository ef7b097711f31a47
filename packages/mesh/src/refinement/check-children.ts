import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import { isDegenerate, pointOf, simplexMeasure } from '../simplex.js';

/** Coordinate k of the edge from a cell's vertex 0 to its vertex i. */
function edgeCoordinate(
  { vertices, cells, dimension, spaceDimension: n }: Mesh,
  cell: number,
  i: number,
  k: number,
): number {
  const start = (dimension + 1) * cell;
  return vertices[n * cells[start + i] + (k % n)] - vertices[n * cells[start] + (k % n)];
}

/** Coordinate k of a segment's tangent, or of a triangle's normal. */
function direction(mesh: Mesh, cell: number, k: number): number {
  if (mesh.dimension === 1) return edgeCoordinate(mesh, cell, 1, k);
  return (
    edgeCoordinate(mesh, cell, 1, k + 1) * edgeCoordinate(mesh, cell, 2, k + 2) -
    edgeCoordinate(mesh, cell, 1, k + 2) * edgeCoordinate(mesh, cell, 2, k + 1)
  );
}

/** Whether a cell of a curve or surface is turned against its parent. */
function isFolded(fine: Mesh, cell: number, coarse: Mesh, parent: number): boolean {
  if (fine.dimension === fine.spaceDimension) return false;
  let dot = 0;
  for (let k = 0; k < fine.spaceDimension; k++)
    dot += direction(fine, cell, k) * direction(coarse, parent, k);
  return dot <= 0;
}

/** Refuses children that snapping has inverted, or that are too small for their coordinates. */
export function checkChildren(
  coarse: Mesh,
  fine: Mesh,
  parents: Int32Array,
  snapped: boolean,
): void {
  const width = fine.dimension + 1;
  for (let child = 0; child < fine.cellCount; child++) {
    const cell = parents[child];
    const hasSibling =
      (child > 0 && parents[child - 1] === cell) ||
      (child + 1 < parents.length && parents[child + 1] === cell);
    if (!hasSibling) continue;
    const flat = isDegenerate(fine, child, simplexMeasure(fine, fine.cells, width, child));
    if (!flat && !(snapped && isFolded(fine, child, coarse, cell))) continue;
    const place = `cell ${cell} at [${pointOf(coarse, coarse.cells[width * cell]).join(', ')}]`;
    const message = snapped
      ? `Snapping inverts or flattens a child of ${place}. Start from a mesh that follows the shape more closely.`
      : `The children of ${place} would be smaller than double precision resolves there.`;
    throw new MeshError(message, { cell });
  }
}
