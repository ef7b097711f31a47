import { axpy, dot } from '../../../linalg/kernels/dense';
import { mul, splat } from '../../../linalg/kernels/simd';
import { Span } from '../../../linalg/kernels/span';

/**
 * Modified Gram-Schmidt with pivoting, on the rows of a matrix. Each step normalises the longest
 * remaining candidate row in place, and takes its direction out of all other remaining rows.
 */
@unmanaged
export class GramSchmidt {
  rows: Span<f64>;
  rowCount: i32;
  /** Even. */
  length: i32;
  /** Only the first rows can be pivots. */
  candidateCount: i32;
  /** Squared norms of the remainders; −1 marks a pivot. */
  norms: Span<f64>;
  /** At step × rowCount + row: that step's direction in that row. */
  coefficients: Span<f64>;
  pivots: Span<i32>;
  rank: i32;

  @inline
  row(i: i32): Span<f64> {
    return this.rows.from(i * this.length);
  }

  start(rows: Span<f64>, rowCount: i32, length: i32, candidateCount: i32): void {
    this.rows = rows;
    this.rowCount = rowCount;
    this.length = length;
    this.candidateCount = candidateCount;
    this.norms = rows.from(rowCount * length);
    this.coefficients = this.norms.from(rowCount);
    this.rank = 0;
    for (let i = 0; i < rowCount; i++) this.norms[i] = dot(this.row(i), this.row(i), length);
  }

  /** The squared norm of what is left of the rows from `first` on. */
  remainder(first: i32): f64 {
    let sum = 0.0;
    for (let i = first; i < this.rowCount; i++) sum += max(this.norms[i], 0);
    return sum;
  }

  /** Takes a step, unless no candidate has a squared norm above `floor`. */
  step(floor: f64): bool {
    const norms = this.norms;
    const length = this.length;
    let pivot = 0;
    for (let i = 1; i < this.candidateCount; i++) if (norms[i] > norms[pivot]) pivot = i;
    if (this.rank == length || !(norms[pivot] > floor)) return false;

    const direction = this.row(pivot);
    const norm = sqrt(dot(direction, direction, length));
    for (let j = 0; j < length; j += 2) {
      direction.setLanes(j, mul(direction.lanes(j), splat(1 / norm)));
    }
    norms[pivot] = -1;
    const coefficients = this.coefficients.from(this.rank * this.rowCount);
    for (let i = 0; i < this.rowCount; i++) {
      coefficients[i] = 0;
      if (norms[i] < 0) continue;
      const row = this.row(i);
      const part = dot(row, direction, length);
      coefficients[i] = part;
      axpy(-part, direction, row, length);
      // Subtracting squares loses digits as the norm falls, so it is measured anew now and then.
      const rest = norms[i] - part * part;
      norms[i] = rest < 1e-4 * norms[i] || (this.rank & 3) == 3 ? dot(row, row, length) : rest;
    }
    coefficients[pivot] = norm;
    this.pivots[this.rank++] = pivot;
    return true;
  }
}
