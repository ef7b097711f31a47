// The stages of the classical Runge-Kutta method. Each takes k = dm/dt at `m` and uses it at once.
import { div, mul, mulAdd, splat, sub } from '../../linalg/kernels/simd';
import { Span } from '../../linalg/kernels/span';
import { Llg, taskLength, taskOffset, velocity } from './llg';
import { gather, squaredLengths, storePair } from './pairs';

/**
 * sum = m + h k / 6 and next = m + h k / 2. This k also ends the step before, whose k4 is in `sum`:
 * `norms` gets the task's largest |k|² and |k − k4|².
 */
export function firstStage(
  task: i32,
  thread: i32,
  llg: Llg,
  h: f64,
  m: Span<f64>,
  sum: Span<f64>,
  next: Span<f64>,
  norms: Span<f64>,
): void {
  const k = velocity(llg, task, thread, m);
  const offset = taskOffset(llg, task);
  const length = taskLength(llg, task);
  const ownSum = sum.from(offset);
  norms[2 * task] = largestSquare(k, length);
  for (let i = 0; i < length; i += 2) ownSum.setLanes(i, sub(k.lanes(i), ownSum.lanes(i)));
  norms[2 * task + 1] = largestSquare(ownSum, length);
  advance(m.from(offset), h / 6, k, ownSum, length);
  advance(m.from(offset), h / 2, k, next.from(offset), length);
}

/** sum += h k / 3 and next = start + fraction h k. */
export function middleStage(
  task: i32,
  thread: i32,
  llg: Llg,
  h: f64,
  m: Span<f64>,
  sum: Span<f64>,
  next: Span<f64>,
  start: Span<f64>,
  fraction: f64,
): void {
  const k = velocity(llg, task, thread, m);
  const offset = taskOffset(llg, task);
  const length = taskLength(llg, task);
  advance(sum.from(offset), h / 3, k, sum.from(offset), length);
  advance(start.from(offset), fraction * h, k, next.from(offset), length);
}

/** next = sum + h k / 6, normalised; then sum = k. */
export function lastStage(
  task: i32,
  thread: i32,
  llg: Llg,
  h: f64,
  m: Span<f64>,
  sum: Span<f64>,
  next: Span<f64>,
): void {
  const k = velocity(llg, task, thread, m);
  const offset = taskOffset(llg, task);
  const length = taskLength(llg, task);
  advance(sum.from(offset), h / 6, k, next.from(offset), length);
  normalize(next.from(offset), length);
  sum.from(offset).copy(k, length);
}

/** result = start + h k */
function advance(start: Span<f64>, h: f64, k: Span<f64>, result: Span<f64>, length: i32): void {
  const step = splat(h);
  for (let i = 0; i < length; i += 2) result.setLanes(i, mulAdd(step, k.lanes(i), start.lanes(i)));
}

function normalize(m: Span<f64>, length: i32): void {
  for (let i = 0; i < length; i += 6) {
    const v = m.from(i);
    const scale = div(splat(1), f64x2.sqrt(squaredLengths(v)));
    const x = mul(scale, gather(v, 0, 3));
    const y = mul(scale, gather(v, 1, 4));
    const z = mul(scale, gather(v, 2, 5));
    storePair(v, x, y, z);
  }
}

/** The largest squared length at a vertex; NaN if there is a NaN. */
function largestSquare(v: Span<f64>, length: i32): f64 {
  let largest = splat(0);
  for (let i = 0; i < length; i += 6) largest = f64x2.max(largest, squaredLengths(v.from(i)));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
