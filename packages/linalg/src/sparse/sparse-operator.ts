import { kernelModule, layouts } from '../kernels.generated.js';
import { type LinearOperator, resultOf } from '../linear-operator.js';
import { Arena } from '../runtime/arena.js';
import { partition } from '../runtime/partition.js';
import type { ThreadOptions } from '../runtime/threads.js';
import type { CsrMatrix } from './csr-matrix.js';
import { accumulate } from './index-lists.js';

const entriesPerTask = 20_000;

/** A copy of the matrix's non-zero entries, for fast products with SIMD on the thread pool. */
export function sparseOperator(
  matrix: CsrMatrix,
  options: ThreadOptions = {},
): LinearOperator & { readonly bytes: number } {
  const { rowCount, columnCount } = matrix;
  const arena = new Arena(kernelModule, options);

  const rowStart = arena.int32(rowCount + 1);
  for (let i = 0; i < rowCount; i++) {
    let count = 0;
    for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
      if (matrix.values[k] !== 0) count++;
    }
    rowStart[i + 1] = count + (count % 2);
  }
  const values = arena.float64(accumulate(rowStart));
  // Padding reads a zero behind the end of x, so that it cannot spread an infinite entry.
  const columns = arena.int32(values.length).fill(columnCount);
  for (let i = 0; i < rowCount; i++) {
    for (let k = matrix.rowStart[i], place = rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
      if (matrix.values[k] === 0) continue;
      columns[place] = matrix.columns[k];
      values[place++] = matrix.values[k];
    }
  }

  const taskStart = arena.int32(partition(rowStart, entriesPerTask));
  const rows = arena.record(layouts.PaddedRows, { taskStart, rowStart, columns, values });
  const input = arena.float64(columnCount + 1);
  const output = arena.float64(rowCount);
  const operator = {
    rowCount,
    columnCount,
    bytes: arena.bytes,
    apply(x: Float64Array, result?: Float64Array): Float64Array {
      const y = resultOf(operator, x, result);
      input.set(x);
      arena.parallel('sparseProduct', taskStart.length - 1, rows, input, output);
      y.set(output);
      return y;
    },
  };
  return operator;
}
