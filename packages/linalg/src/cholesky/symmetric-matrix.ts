import { checkSquare } from '../linear-operator.js';
import type { Graph } from '../ordering/nested-dissection.js';
import type { CsrMatrix } from '../sparse/csr-matrix.js';
import { FactorisationError } from './factorisation-error.js';

/** A symmetric matrix with a positive diagonal. Its graph holds the other non-zero entries. */
export interface SymmetricMatrix extends Graph {
  readonly values: Float64Array;
  readonly diagonal: Float64Array;
}

/** The largest |a_ij − a_ji| / √(a_ii a_jj) that counts as round-off. */
const symmetryTolerance = 1e-12;

/** (A + Aᵀ) / 2 without its zeros, for a matrix that is symmetric up to round-off. */
export function symmetricPart(matrix: CsrMatrix): SymmetricMatrix {
  const n = checkSquare(matrix, 'A Cholesky factorisation');
  const diagonal = matrix.diagonal();
  const rowStart = new Int32Array(n + 1);
  const columns = new Int32Array(matrix.columns.length);
  const values = new Float64Array(matrix.columns.length);
  let end = 0;
  for (let i = 0; i < n; i++) {
    for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
      const j = matrix.columns[k];
      const entry = matrix.values[k];
      if (!Number.isFinite(entry)) throw new RangeError(`Entry (${i}, ${j}) is ${entry}.`);
      if (j === i || entry === 0) continue;
      const mirror = matrix.get(j, i);
      const scale = Math.sqrt(Math.abs(diagonal[i])) * Math.sqrt(Math.abs(diagonal[j]));
      if (Math.abs(entry - mirror) > symmetryTolerance * Math.max(scale, Math.abs(entry))) {
        const detail = `entry (${i}, ${j}) is ${entry}, but entry (${j}, ${i}) is ${mirror}.`;
        throw new FactorisationError('not symmetric', detail);
      }
      if (mirror === 0) continue;
      columns[end] = j;
      values[end++] = entry / 2 + mirror / 2;
    }
    rowStart[i + 1] = end;
  }
  checkDiagonal(diagonal, rowStart);
  return { rowCount: n, rowStart, columns: columns.subarray(0, end), values, diagonal };
}

function checkDiagonal(diagonal: Float64Array, rowStart: Int32Array): void {
  for (let i = 0; i < diagonal.length; i++) {
    if (diagonal[i] > 0) continue;
    throw diagonal[i] === 0 && rowStart[i] === rowStart[i + 1]
      ? new FactorisationError('singular', `row ${i} is zero.`)
      : new FactorisationError('indefinite', `entry (${i}, ${i}) is ${diagonal[i]}.`);
  }
}
