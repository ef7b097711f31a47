import { MeshError } from './mesh-error.js';
import type { Mesh } from './mesh.js';
import { isDegenerate, simplexMeasure } from './simplex.js';
import { facetTable } from './topology/adjacency.js';
import { faceTable } from './topology/face-table.js';

/** The error for a fault of one cell. */
export function cellError(cell: number, fault: string): MeshError {
  return new MeshError(`Cell ${cell} ${fault}.`, { cell });
}

/** Refuses degenerate cells, and turns negative ones in place by swapping their last two vertices. */
export function orientCells(mesh: Mesh): void {
  const { cells, cellCount, dimension } = mesh;
  for (let cell = 0; cell < cellCount; cell++) {
    const measure = simplexMeasure(mesh, cells, dimension + 1, cell);
    const quantity = dimension === 1 ? 'length' : dimension === 2 ? 'area' : 'volume';
    if (!Number.isFinite(measure)) throw cellError(cell, `is too large: its ${quantity} overflows`);
    if (isDegenerate(mesh, cell, Math.abs(measure))) {
      throw cellError(cell, `is degenerate: it has no ${quantity}`);
    }
    if (measure < 0) {
      const last = (dimension + 1) * cell + dimension;
      const vertex = cells[last];
      cells[last] = cells[last - 1];
      cells[last - 1] = vertex;
    }
  }
}

/** Curves and surfaces may branch, so they are only searched for repeated cells. */
function checkEmbeddedCells({ cells, cellCount, dimension, vertexCount }: Mesh): void {
  const whole = [0, 1, 2].slice(0, dimension + 1);
  const { count, ofCell } = faceTable(cells, dimension + 1, [whole], vertexCount);
  if (count === cellCount) return;
  const firstCell = new Int32Array(count).fill(-1);
  ofCell.forEach((face, cell) => {
    if (firstCell[face] >= 0) throw cellError(cell, `is a duplicate of cell ${firstCell[face]}`);
    firstCell[face] = cell;
  });
}

/** Refuses repeated cells, and a facet between more than two cells that fill their space. */
export function checkAdjacency(mesh: Mesh): void {
  if (mesh.dimension < mesh.spaceDimension) return checkEmbeddedCells(mesh);
  const { count, ofCell, cells: owners } = facetTable(mesh);
  const width = mesh.dimension + 1;
  // Two cells on one facet are the same if their opposite vertices are.
  const opposite = new Int32Array(2 * count).fill(-1);
  for (let slot = 0; slot < ofCell.length; slot++) {
    const at = 2 * ofCell[slot];
    const vertex = mesh.cells[slot];
    if (opposite[at + 1] < 0 && opposite[at] !== vertex) {
      opposite[opposite[at] < 0 ? at : at + 1] = vertex;
      continue;
    }
    const twin = opposite.subarray(at, at + 2).indexOf(vertex);
    const fault =
      twin >= 0
        ? `is a duplicate of cell ${owners[at + twin]}`
        : `has a facet that cells ${owners[at]} and ${owners[at + 1]} already share`;
    throw cellError(Math.floor(slot / width), fault);
  }
}
