import { dot } from '@larmor/linalg/internal';
import { largestLength, retract } from '../vectors.js';
import type { Iterate } from './iterate.js';

/** The constants of Wolfe's conditions. */
const sufficientDecrease = 1e-4;
const sufficientLevelling = 0.9;
const maxTrials = 30;

/**
 * How a search ended: lower and less steep than the start; lower and still as steep, since the
 * rotation is bounded; or without a lower point.
 */
export type LineSearchOutcome = 'levelling' | 'steep' | 'failed';

/** Moves `trial` to a lower point on the path (m + t direction) / |m + t direction|, trying t = 1 first. */
export function lineSearch(
  start: Iterate,
  direction: Float64Array,
  maxRotation: number,
  trial: Iterate,
): LineSearchOutcome {
  const initialSlope = dot(start.gradient, direction);
  if (!(initialSlope < 0)) return 'failed';
  const speed = largestLength(direction);
  const longest = Math.tan(maxRotation) / speed;
  let t = Math.min(1, longest);
  let overshot = false;
  for (let count = 0; count < maxTrials; count++) {
    retract(start.m, t, direction, trial.m);
    trial.evaluate();
    const change = trial.energyAbove(start);
    if (change > sufficientDecrease * t * initialSlope) {
      // The minimum of the parabola through both energies with the initial slope.
      t *= Math.max(0.1, (0.5 * t * initialSlope) / (t * initialSlope - change));
      if (t * speed < Number.EPSILON) break;
      overshot = true;
      continue;
    }
    const slope = dot(trial.gradient, direction);
    if (overshot || slope >= sufficientLevelling * initialSlope) return 'levelling';
    if (t === longest || count === maxTrials - 1) return 'steep';
    // Towards the zero of the slope's secant, if there is one ahead.
    const growth = slope > initialSlope ? initialSlope / (initialSlope - slope) : Infinity;
    t = Math.min(t * Math.min(growth, 10), longest);
  }
  return 'failed';
}
