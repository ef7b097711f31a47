import { accumulate, runStarts, sortRange } from './index-lists.js';

/** The arrays of a matrix in compressed sparse row form. */
export interface CompressedRows {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Row i owns the entries from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** The column of each entry, ascending within a row. */
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Aᵀ. Its rows come out ascending even if those of A are not. */
export function transposed(a: CompressedRows): CompressedRows {
  const rowStart = runStarts(a.columns, a.columnCount);
  const next = rowStart.slice();
  const columns = new Int32Array(a.columns.length);
  const values = new Float64Array(a.columns.length);
  for (let i = 0; i < a.rowCount; i++) {
    for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
      const place = next[a.columns[k]]++;
      columns[place] = i;
      values[place] = a.values[k];
    }
  }
  return { rowCount: a.columnCount, columnCount: a.rowCount, rowStart, columns, values };
}

/** Names the terms of one row to `add`, in any order and with repeats. */
export type RowTerms = (row: number, add: (column: number, value: number) => void) => void;

/**
 * The matrix whose entries are the sums of the terms. It reads them twice: to count, then to add.
 */
export function sumOfTerms(rowCount: number, columnCount: number, terms: RowTerms): CompressedRows {
  const rowStart = new Int32Array(rowCount + 1);
  const lastRow = new Int32Array(columnCount).fill(-1);
  let row = 0;
  const count = (column: number): void => {
    if (lastRow[column] !== row) rowStart[row + 1]++;
    lastRow[column] = row;
  };
  for (; row < rowCount; row++) terms(row, count);

  const columns = new Int32Array(accumulate(rowStart));
  const values = new Float64Array(columns.length);
  const sums = new Float64Array(columnCount);
  let end = 0;
  const add = (column: number, value: number): void => {
    if (lastRow[column] === row) {
      sums[column] += value;
    } else {
      lastRow[column] = row;
      sums[column] = value;
      columns[end++] = column;
    }
  };
  lastRow.fill(-1);
  for (row = 0; row < rowCount; row++) {
    terms(row, add);
    sortRange(columns, rowStart[row], end);
    for (let k = rowStart[row]; k < end; k++) values[k] = sums[columns[k]];
  }
  return { rowCount, columnCount, rowStart, columns, values };
}
