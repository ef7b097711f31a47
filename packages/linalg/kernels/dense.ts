// Dense kernels on row-major doubles. Lengths along a row are even: pad rows with a zero.
import { mulAdd, splat, total } from './simd';
import { Span } from './span';

export function dot(x: Span<f64>, y: Span<f64>, length: i32): f64 {
  let even = splat(0);
  let odd = splat(0);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    even = mulAdd(x.lanes(i), y.lanes(i), even);
    odd = mulAdd(x.lanes(i + 2), y.lanes(i + 2), odd);
  }
  if (i < length) even = mulAdd(x.lanes(i), y.lanes(i), even);
  return total(even) + total(odd);
}

/** y += a x */
export function axpy(a: f64, x: Span<f64>, y: Span<f64>, length: i32): void {
  const factor = splat(a);
  for (let i = 0; i < length; i += 2) y.setLanes(i, mulAdd(factor, x.lanes(i), y.lanes(i)));
}

/** C = A Bᵀ for contiguous A (m × k) and B (n × k); the rows of C lie `stride` apart. */
export function multiplyTransposed(
  a: Span<f64>,
  b: Span<f64>,
  c: Span<f64>,
  m: i32,
  n: i32,
  k: i32,
  stride: i32,
): void {
  if (m < 3 || n < 3) {
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < n; j++) c[i * stride + j] = dot(a.from(i * k), b.from(j * k), k);
    }
    return;
  }
  // The last tile of a row or column overlaps the one before it.
  for (let row = 0; row < m; row += 3) {
    const i = min(row, m - 3);
    for (let column = 0; column < n; column += 3) {
      const j = min(column, n - 3);
      tile(a.from(i * k), b.from(j * k), c.from(i * stride + j), k, stride);
    }
  }
}

/** A 3 × 3 tile of A Bᵀ: nine sums and four operands fill the vector registers. */
// @inline
function tile(a: Span<f64>, b: Span<f64>, c: Span<f64>, k: i32, stride: i32): void {
  let c00 = splat(0);
  let c01 = c00;
  let c02 = c00;
  let c10 = c00;
  let c11 = c00;
  let c12 = c00;
  let c20 = c00;
  let c21 = c00;
  let c22 = c00;
  for (let p = 0; p < k; p += 2) {
    const b0 = b.lanes(p);
    const b1 = b.lanes(p + k);
    const b2 = b.lanes(p + 2 * k);
    const a0 = a.lanes(p);
    c00 = mulAdd(a0, b0, c00);
    c01 = mulAdd(a0, b1, c01);
    c02 = mulAdd(a0, b2, c02);
    const a1 = a.lanes(p + k);
    c10 = mulAdd(a1, b0, c10);
    c11 = mulAdd(a1, b1, c11);
    c12 = mulAdd(a1, b2, c12);
    const a2 = a.lanes(p + 2 * k);
    c20 = mulAdd(a2, b0, c20);
    c21 = mulAdd(a2, b1, c21);
    c22 = mulAdd(a2, b2, c22);
  }
  storeTotals(c, c00, c01, c02);
  storeTotals(c.from(stride), c10, c11, c12);
  storeTotals(c.from(2 * stride), c20, c21, c22);
}

// @inline
function storeTotals(row: Span<f64>, first: v128, second: v128, third: v128): void {
  row[0] = total(first);
  row[1] = total(second);
  row[2] = total(third);
}
