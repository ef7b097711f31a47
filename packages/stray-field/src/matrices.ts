import { CsrMatrix } from '@larmor/linalg';
import { range } from '@larmor/linalg/internal';

/** The matrix that takes a vector x of `length` entries to x[indices[0]], x[indices[1]], ... */
export function selection(indices: Int32Array, length: number): CsrMatrix {
  const count = indices.length;
  return CsrMatrix.fromTriplets(
    count,
    length,
    range(count),
    indices,
    new Float64Array(count).fill(1),
  );
}

/** The matrix with the rows of all blocks, one block below the other. */
export function stack(blocks: readonly CsrMatrix[]): CsrMatrix {
  const rowCount = blocks.reduce((sum, block) => sum + block.rowCount, 0);
  const entryCount = blocks.reduce((sum, block) => sum + block.values.length, 0);
  const rowStart = new Int32Array(rowCount + 1);
  const columns = new Int32Array(entryCount);
  const values = new Float64Array(entryCount);
  let row = 0;
  for (const block of blocks) {
    const offset = rowStart[row];
    columns.set(block.columns, offset);
    values.set(block.values, offset);
    for (let i = 1; i <= block.rowCount; i++) rowStart[++row] = offset + block.rowStart[i];
  }
  return new CsrMatrix({ rowCount, columnCount: blocks[0].columnCount, rowStart, columns, values });
}
