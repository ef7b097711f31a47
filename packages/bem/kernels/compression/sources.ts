import { div, mul, mulAdd, splat, sub } from '../../../linalg/kernels/simd';
import { Span } from '../../../linalg/kernels/span';

/** Point charges, or point dipoles. Six arrays of even length: position, then direction. */
@unmanaged
export class Sources {
  count: i32;
  stride: i32;
  dipoles: i32;
  coordinates: Span<f64>;

  @inline
  component(c: i32): Span<f64> {
    return this.coordinates.from(c * this.stride);
  }
}

/** The interaction of source i with each of the others; at most one side has dipoles. */
export function interactions(sources: Sources, i: i32, others: Sources, row: Span<f64>): void {
  const x = sources.component(0).splat(i);
  const y = sources.component(1).splat(i);
  const z = sources.component(2).splat(i);
  const otherX = others.component(0);
  const otherY = others.component(1);
  const otherZ = others.component(2);
  const length = others.stride;
  const own = sources.dipoles;
  const any = own || others.dipoles;
  for (let j = 0; j < length; j += 2) {
    const dx = sub(otherX.lanes(j), x);
    const dy = sub(otherY.lanes(j), y);
    const dz = sub(otherZ.lanes(j), z);
    const square = mulAdd(dx, dx, mulAdd(dy, dy, mul(dz, dz)));
    if (!any) {
      row.setLanes(j, div(splat(1), f64x2.sqrt(square)));
      continue;
    }
    // A dipole q at p has the potential q·(x − p) / |x − p|³.
    const qx = own ? sources.component(3).splat(i) : f64x2.neg(others.component(3).lanes(j));
    const qy = own ? sources.component(4).splat(i) : f64x2.neg(others.component(4).lanes(j));
    const qz = own ? sources.component(5).splat(i) : f64x2.neg(others.component(5).lanes(j));
    const along = mulAdd(qx, dx, mulAdd(qy, dy, mul(qz, dz)));
    row.setLanes(j, div(along, mul(square, f64x2.sqrt(square))));
  }
}
