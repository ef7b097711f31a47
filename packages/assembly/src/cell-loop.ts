import { CsrMatrix } from '@larmor/linalg';
import { lowerBound } from '@larmor/linalg/internal';
import { CellGeometry } from './cell-geometry.js';
import { cellValues, type Coefficient } from './coefficient.js';
import { type Pattern, patternOf } from './pattern.js';
import type { Space } from './space.js';

/**
 * Writes one cell's contribution to `local`, given `weight` = ∫ coefficient over the cell. A vector
 * has an entry per local unknown; a matrix has those of (test a, trial b, component c), in that
 * order.
 */
export type CellKernel = (geometry: CellGeometry, weight: number, local: Float64Array) => void;

/** Runs a kernel on every cell, then `scatter` with the cell's first place in `mesh.cells`. */
function cellLoop(
  { mesh }: Space,
  coefficient: Coefficient,
  kernel: CellKernel,
  local: Float64Array,
  scatter: (first: number) => void,
): void {
  const values = cellValues(mesh, coefficient);
  const geometry = new CellGeometry(mesh);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (values[cell] === 0) continue;
    geometry.moveTo(cell);
    kernel(geometry, values[cell] * geometry.measure, local);
    scatter(geometry.size * cell);
  }
}

/** The sum of the cells' vectors. */
export function assembleVector(
  V: Space,
  coefficient: Coefficient,
  kernel: CellKernel,
): Float64Array {
  const { cells, dimension } = V.mesh;
  const vector = new Float64Array(V.dofCount);
  const local = new Float64Array(dimension + 1);
  cellLoop(V, coefficient, kernel, local, (first) => {
    for (let a = 0; a < local.length; a++) vector[cells[first + a]] += local[a];
  });
  return vector;
}

/** The sum of the cells' matrices, with `components` consecutive rows per test function. */
export function assembleMatrix(
  V: Space,
  coefficient: Coefficient,
  kernel: CellKernel,
  components = 1,
): CsrMatrix {
  const { cells, dimension } = V.mesh;
  const size = dimension + 1;
  const pattern = patternOf(V);
  const { rowStart, columns } = pattern;
  const values = new Float64Array(components * columns.length);
  const local = new Float64Array(size * size * components);
  cellLoop(V, coefficient, kernel, local, (first) => {
    for (let a = 0, k = 0; a < size; a++) {
      const start = rowStart[cells[first + a]];
      const end = rowStart[cells[first + a] + 1];
      for (let b = 0; b < size; b++) {
        let place = (components - 1) * start + lowerBound(columns, cells[first + b], start, end);
        for (let c = 0; c < components; c++, place += end - start) values[place] += local[k++];
      }
    }
  });
  return new CsrMatrix({
    rowCount: components * V.dofCount,
    columnCount: V.dofCount,
    ...(components === 1 ? pattern : repeatRows(pattern, components)),
    values,
  });
}

function repeatRows(pattern: Pattern, times: number): Pattern {
  const rowStart = new Int32Array(times * (pattern.rowStart.length - 1) + 1);
  const columns = new Int32Array(times * pattern.columns.length);
  for (let row = 0, end = 0; row + 1 < rowStart.length; row++) {
    const i = Math.floor(row / times);
    for (let k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
      columns[end++] = pattern.columns[k];
    }
    rowStart[row + 1] = end;
  }
  return { rowStart, columns };
}
