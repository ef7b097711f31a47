import { Span, Table } from '../../../linalg/kernels/span';

@unmanaged
export class PointChoice {
  /** Beyond `leastCount` points, choosing stops once all others are this close to a chosen one. */
  spacing: f64;
  leastCount: i32;
  /** `dimension` arrays of `stride` coordinates, a multiple of four, then two of scratch. */
  coordinates: Span<f32>;
  dimension: i32;
  stride: i32;
  /** The most points to choose; replaced by the number chosen. */
  count: i32;
  chosen: Span<i32>;
}

/** Orders points so that each is farthest from those before it, starting farthest from the origin. */
export function farthestPoints(task: i32, _thread: i32, choices: Table<PointChoice>): void {
  const choice = choices[task];
  const distances = choice.coordinates.from(choice.dimension * choice.stride);
  for (let i = 0; i < choice.stride; i++) distances[i] = f32.MAX_VALUE;

  let largest = approach(choice, distances, -1);
  let count = 0;
  while (count < choice.count) {
    let next = 0;
    while (!v128.any_true(f32x4.eq(distances.lanes(next), f32x4.splat(largest)))) next += 4;
    while (distances[next] != largest) next++;
    if (count == 0) for (let i = 0; i < choice.stride; i++) distances[i] = f32.MAX_VALUE;
    choice.chosen[count++] = next;
    largest = approach(choice, distances, next);
    if (largest <= (count < choice.leastCount ? 0 : choice.spacing * choice.spacing)) break;
  }
  choice.count = count;
}

/** Lowers the squared distances to those from a point (the origin for −1), and returns the largest. */
function approach(choice: PointChoice, distances: Span<f32>, point: i32): f32 {
  const stride = choice.stride;
  const coordinates = choice.coordinates;
  const end = choice.dimension * stride;
  const zero = f32x4.splat(0);
  let largest = zero;
  // Positions and directions take a pass each, and only the last pass knows the whole distance.
  const partial = distances.from(stride);
  for (let first = 0; first < end; first += 3 * stride) {
    const x = coordinates.from(first);
    const y = x.from(stride);
    const z = y.from(stride);
    const px = point < 0 ? zero : x.splat(point);
    const py = point < 0 ? zero : y.splat(point);
    const pz = point < 0 ? zero : z.splat(point);
    const last = first + 3 * stride == end;
    for (let i = 0; i < stride; i += 4) {
      const dx = f32x4.sub(x.lanes(i), px);
      const dy = f32x4.sub(y.lanes(i), py);
      const dz = f32x4.sub(z.lanes(i), pz);
      let square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
      if (first > 0) square = f32x4.add(square, partial.lanes(i));
      if (last) {
        square = f32x4.pmin(square, distances.lanes(i));
        distances.setLanes(i, square);
        largest = f32x4.pmax(largest, square);
      } else {
        partial.setLanes(i, square);
      }
    }
  }
  return max(
    max(f32x4.extract_lane(largest, 0), f32x4.extract_lane(largest, 1)),
    max(f32x4.extract_lane(largest, 2), f32x4.extract_lane(largest, 3)),
  );
}
