import { mulAdd, splat, total } from './simd';
import { Span } from './span';

/** Compressed rows, each padded to an even length. */
@unmanaged
export class PaddedRows {
  /** The first row of each task, and then the row count. */
  taskStart: Span<i32>;
  rowStart: Span<i32>;
  columns: Span<i32>;
  values: Span<f64>;
}

/** y = A x on the rows of one task. */
export function sparseProduct(
  task: i32,
  _thread: i32,
  matrix: PaddedRows,
  x: Span<f64>,
  y: Span<f64>,
): void {
  const rowStart = matrix.rowStart;
  const columns = matrix.columns;
  const values = matrix.values;
  const lastRow = matrix.taskStart[task + 1];
  for (let row = matrix.taskStart[task]; row < lastRow; row++) {
    const end = rowStart[row + 1];
    let sum = splat(0);
    for (let k = rowStart[row]; k < end; k += 2) {
      const first = v128.load_zero<f64>(x.address(columns[k]));
      sum = mulAdd(values.lanes(k), v128.load_lane<f64>(x.address(columns[k + 1]), first, 1), sum);
    }
    y[row] = total(sum);
  }
}
