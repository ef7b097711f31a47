import type { Vector3 } from '@larmor/solver';
import { InputError, type KeyPath } from '../input-error.js';
import type { Varying } from '../options.js';
import { inRange, type Range } from '../schema/values.js';
import { formatPoint, formatValue } from '../wording.js';

/** Point i of a list of x, y and z in turn. */
export function pointAt(points: Float64Array, i: number): number[] {
  return [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
}

/** The checked value of a user's scalar at a point. */
export function scalarAt(
  value: Varying<number>,
  point: readonly number[],
  range: Range,
  path: KeyPath,
): number {
  const result = typeof value === 'function' ? value(point) : value;
  if (inRange(result, range)) return result;
  const demand = inRange(result, 'finite') ? range : 'a finite number';
  throw new InputError(
    path,
    `must be ${demand}, but is ${formatValue(result)} at ${formatPoint(point)}.`,
  );
}

/** The checked value of a user's vector at a point. */
export function vectorAt(
  value: Varying<Vector3>,
  point: readonly number[],
  path: KeyPath,
): Vector3 {
  const result: unknown = typeof value === 'function' ? value(point) : value;
  const isVector = Array.isArray(result) && result.length === 3;
  if (isVector && result.every(Number.isFinite)) return result as Vector3;
  const shown = isVector ? `[${result.map(formatValue).join(', ')}]` : formatValue(result);
  throw new InputError(
    path,
    `must be three finite numbers, but is ${shown} at ${formatPoint(point)}.`,
  );
}

/** The unit vector along a user's vector at a point. */
export function directionAt(
  value: Varying<Vector3>,
  point: readonly number[],
  path: KeyPath,
): Vector3 {
  const vector = vectorAt(value, point, path);
  const length = Math.hypot(...vector);
  if (length > 0 && length < Infinity) return vector.map((component) => component / length);
  const place = typeof value === 'function' ? ` at ${formatPoint(point)}` : '';
  throw new InputError(
    path,
    `is [${vector.join(', ')}]${place}, which has no direction. Make a component non-zero.`,
  );
}
