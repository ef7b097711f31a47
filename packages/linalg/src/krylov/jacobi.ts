import { checkSquare, type LinearOperator } from '../linear-operator.js';
import { CsrMatrix } from '../sparse/csr-matrix.js';

/** The preconditioner that divides by the matrix's diagonal. */
export function jacobi(matrix: CsrMatrix): LinearOperator {
  checkSquare(matrix, 'The Jacobi preconditioner');
  const diagonal = matrix.diagonal();
  const row = diagonal.indexOf(0);
  if (row >= 0) {
    throw new RangeError(
      `The Jacobi preconditioner cannot divide by the zero at (${row}, ${row}).`,
    );
  }
  return CsrMatrix.diagonal(diagonal.map((entry) => 1 / entry));
}
