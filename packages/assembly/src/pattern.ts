import { accumulate, groupBy } from '@larmor/linalg/internal';
import { cached } from '@larmor/mesh/internal';
import type { Space } from './space.js';

/** The pairs of unknowns that share a cell, as compressed rows. */
export interface Pattern {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** The sparsity pattern of a space, built on first use. */
export const patternOf = cached(({ mesh, dofCount }: Space) =>
  buildPattern(mesh.cells, mesh.dimension + 1, dofCount),
);

function buildPattern(cellDofs: Int32Array, perCell: number, dofCount: number): Pattern {
  const { starts, places } = groupBy(cellDofs, dofCount);
  const lastRow = new Int32Array(dofCount);
  const neighbours = new Int32Array(dofCount);

  /** Writes the unknowns that share a cell with `row` to `neighbours`, and counts them. */
  function findNeighbours(row: number): number {
    let count = 0;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
      const first = places[k] - (places[k] % perCell);
      for (let a = first; a < first + perCell; a++) {
        const dof = cellDofs[a];
        if (lastRow[dof] === row) continue;
        lastRow[dof] = row;
        neighbours[count++] = dof;
      }
    }
    return count;
  }

  const rowStart = new Int32Array(dofCount + 1);
  lastRow.fill(-1);
  for (let row = 0; row < dofCount; row++) rowStart[row + 1] = findNeighbours(row);

  // The pattern is symmetric, and filling it by columns leaves every row sorted.
  const columns = new Int32Array(accumulate(rowStart));
  const next = rowStart.slice();
  lastRow.fill(-1);
  for (let column = 0; column < dofCount; column++) {
    const count = findNeighbours(column);
    for (let k = 0; k < count; k++) columns[next[neighbours[k]]++] = column;
  }
  return { rowStart, columns };
}
