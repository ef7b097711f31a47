import { dot } from '../../../linalg/kernels/dense';
import { mul, mulAdd, splat, sub, total } from '../../../linalg/kernels/simd';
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
    coefficients.clear(this.rowCount);
    coefficients[pivot] = norm;
    for (let a = this.remaining(0, -1); a >= 0;) {
      const b = this.remaining(a + 1, a);
      const c = this.remaining(b + 1, b);
      const d = this.remaining(c + 1, c);
      this.eliminate(direction, coefficients, a, b, c, d);
      a = this.remaining(d + 1, -1);
    }
    this.pivots[this.rank++] = pivot;
    return true;
  }

  /** The first row from `first` on that is no pivot, or else `otherwise`. */
  @inline
  private remaining(first: i32, otherwise: i32): i32 {
    while (first < this.rowCount && this.norms[first] < 0) first++;
    return first < this.rowCount ? first : otherwise;
  }

  /** Takes a direction out of four rows at once. A row may be named several times. */
  private eliminate(direction: Span<f64>, parts: Span<f64>, a: i32, b: i32, c: i32, d: i32): void {
    const length = this.length;
    const rowA = this.row(a);
    const rowB = this.row(b);
    const rowC = this.row(c);
    const rowD = this.row(d);
    let sumA = splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let j = 0; j < length; j += 2) {
      const q = direction.lanes(j);
      sumA = mulAdd(q, rowA.lanes(j), sumA);
      sumB = mulAdd(q, rowB.lanes(j), sumB);
      sumC = mulAdd(q, rowC.lanes(j), sumC);
      sumD = mulAdd(q, rowD.lanes(j), sumD);
    }
    parts[a] = total(sumA);
    parts[b] = total(sumB);
    parts[c] = total(sumC);
    parts[d] = total(sumD);

    const partA = parts.splat(a);
    const partB = parts.splat(b);
    const partC = parts.splat(c);
    const partD = parts.splat(d);
    sumA = sumB = sumC = sumD = splat(0);
    for (let j = 0; j < length; j += 2) {
      const q = direction.lanes(j);
      const restA = sub(rowA.lanes(j), mul(partA, q));
      const restB = sub(rowB.lanes(j), mul(partB, q));
      const restC = sub(rowC.lanes(j), mul(partC, q));
      const restD = sub(rowD.lanes(j), mul(partD, q));
      rowA.setLanes(j, restA);
      rowB.setLanes(j, restB);
      rowC.setLanes(j, restC);
      rowD.setLanes(j, restD);
      sumA = mulAdd(restA, restA, sumA);
      sumB = mulAdd(restB, restB, sumB);
      sumC = mulAdd(restC, restC, sumC);
      sumD = mulAdd(restD, restD, sumD);
    }
    this.norms[a] = total(sumA);
    this.norms[b] = total(sumB);
    this.norms[c] = total(sumC);
    this.norms[d] = total(sumD);
  }
}
