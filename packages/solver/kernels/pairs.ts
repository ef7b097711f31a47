// Two vertices at a time. In memory they are x y z x y z; in a vector, the same component of both.
import { mul, mulAdd, sub } from '../../linalg/kernels/simd';
import { Span } from '../../linalg/kernels/span';

/** The first lanes of a and b. */
// @inline
export function lows(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

/** The second lanes of a and b. */
// @inline
export function highs(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}

/** The entries i and j. */
// @inline
export function gather(v: Span<f64>, i: i32, j: i32): v128 {
  return v128.load_lane<f64>(v.address(j), v128.load_zero<f64>(v.address(i)), 1);
}

/** Stores the vectors of two vertices. */
// @inline
export function storePair(v: Span<f64>, x: v128, y: v128, z: v128): void {
  v.setLanes(0, lows(x, y));
  v.setLanes(2, f64x2.shuffle(z, x, 0, 3));
  v.setLanes(4, highs(y, z));
}

/** The squared lengths of the vectors of two vertices. */
// @inline
export function squaredLengths(v: Span<f64>): v128 {
  const x = gather(v, 0, 3);
  const y = gather(v, 1, 4);
  const z = gather(v, 2, 5);
  return dot3(x, y, z, x, y, z);
}

// @inline
export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return mulAdd(ax, bx, mulAdd(ay, by, mul(az, bz)));
}

/** a b − c d, one component of a cross product. */
// @inline
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}
