import { cellCentroids } from '../geometry.js';
import type { Mesh } from '../mesh.js';
import { boundary } from '../submesh.js';
import { connectedComponents } from '../topology/components.js';
import { locate } from './locate.js';

/** How far to look beyond a facet, relative to the depth of its cell; files round coordinates. */
const REACH = 1e-4;

/**
 * A point at which two bodies that share no vertex touch along a facet, or overlap. That is what a
 * mesher makes of solids that were not joined.
 */
export function findContact(mesh: Mesh): number[] | undefined {
  const { count, ofVertex } = connectedComponents(mesh);
  if (count === 1) return undefined;
  const n = mesh.spaceDimension;
  const bodyOf = (cell: number): number => ofVertex[mesh.cells[(mesh.dimension + 1) * cell]];
  const { mesh: surface, parentCells } = boundary(mesh);
  const [outer, inner] = [cellCentroids(surface), cellCentroids(mesh)];
  for (const [facet, cell] of parentCells.entries()) {
    const point = outer.subarray(n * facet, n * (facet + 1));
    const beyond = locate(
      mesh,
      point.map((x, k) => x + REACH * (x - inner[n * cell + k])),
    );
    if (beyond && bodyOf(beyond.cell) !== bodyOf(cell)) return Array.from(point);
  }
  return undefined;
}
