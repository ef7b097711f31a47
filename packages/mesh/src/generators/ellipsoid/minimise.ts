/** Returns a function's value at x, and writes its gradient there. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

/** A past step, the change of the gradient along it, and their product. */
interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly curvature: number;
}

const MEMORY = 6;

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

function addScaled(x: Float64Array, factor: number, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] += factor * y[i];
}

/** The two-loop recursion for −H⁻¹ g. The secants come newest first. */
function direction(gradient: Float64Array, secants: readonly Secant[]): Float64Array {
  const result = gradient.map((g) => -g);
  const weights = secants.map(({ step, change, curvature }) => {
    const weight = dot(step, result) / curvature;
    addScaled(result, -weight, change);
    return weight;
  });
  const newest = secants.at(0);
  const scale = newest ? newest.curvature / dot(newest.change, newest.change) : 1;
  for (let i = 0; i < result.length; i++) result[i] *= scale;
  for (let k = secants.length - 1; k >= 0; k--) {
    const { step, change, curvature } = secants[k];
    addScaled(result, weights[k] - dot(change, result) / curvature, step);
  }
  return result;
}

/**
 * Lowers a function by up to `steps` steps of limited-memory BFGS, in place. No step changes an
 * unknown by more than `maxChange`. The result is an improvement, not necessarily a minimum.
 */
export function descend(f: Objective, x: Float64Array, steps: number, maxChange: number): void {
  const secants: Secant[] = [];
  const gradient = new Float64Array(x.length);
  const trial = new Float64Array(x.length);
  let value = f(x, gradient);
  for (let k = 0; k < steps; k++) {
    const heading = direction(gradient, secants);
    const slope = dot(heading, gradient);
    if (!(slope < -1e-9 * Math.abs(value))) return;
    const largest = heading.reduce((max, entry) => Math.max(max, Math.abs(entry)), 0);
    const change = gradient.map((g) => -g);
    const before = value;
    let length = 2 * Math.min(1, maxChange / largest);
    do {
      length /= 2;
      if (length * largest < 1e-9 * maxChange) return;
      trial.set(x);
      addScaled(trial, length, heading);
      value = f(trial, gradient);
    } while (!(value <= before + 1e-4 * length * slope));

    x.set(trial);
    addScaled(change, 1, gradient);
    const step = heading.map((entry) => length * entry);
    const curvature = dot(step, change);
    if (curvature > 0) secants.unshift({ step, change, curvature });
    secants.splice(MEMORY);
  }
}
