import { type TriangleRule, triangleRule } from '@larmor/mesh/internal';

/** A rule that serves from `reach` radii between a triangle's centroid and the singularity. */
export interface FarRule extends TriangleRule {
  readonly reach: number;
}

/** What an operator's integrals must achieve, and what makes them hard. */
export interface Accuracy {
  readonly tolerance: number;
  /** Whether either side is piecewise linear. */
  readonly linear: boolean;
  /** Whether the kernel is a derivative of 1 / r. */
  readonly dipoles: boolean;
}

const degrees = [1, 2, 4, 5, 6, 8, 10];

/**
 * The cheap rules, by falling reach. The first term of the kernel's Taylor series that a rule
 * misses has degree k, and causes a relative error of about (0.42 radius / distance)^k. The
 * factors for hats and dipoles are the worst found against exact entries, on slivers too.
 */
export function farRules({ tolerance, linear, dipoles }: Accuracy): FarRule[] {
  return degrees.map((degree) => {
    const k = linear ? degree : degree + 1;
    const factor = (linear ? 1.5 : 1) * (dipoles ? (linear ? 6 : 1.5) * (k + 1) : 1);
    const reach = 0.42 * (factor / tolerance) ** (1 / k);
    return { ...triangleRule(degree), reach: Math.max(reach, 1.5) };
  });
}

/** The degree of a rule for a singularity `gap` radii from the triangle, however near that is. */
export function degreeForGap(gap: number, { tolerance }: Accuracy): number {
  return Math.ceil(-Math.log(tolerance) / Math.asinh(gap)) + 1;
}

/** The tolerance of the line rules for close pairs, whose errors add up most in a hat's dipoles. */
export function lineTolerance({ tolerance, linear, dipoles }: Accuracy): number {
  return tolerance / (dipoles ? (linear ? 12 : 3) : 1);
}
