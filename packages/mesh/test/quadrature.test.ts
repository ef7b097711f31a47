import { expect, it } from 'vitest';
import { gaussLegendre, triangleRule } from '../src/quadrature.js';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

it.each([1, 2, 5, 16, 40])('%s Gauss points integrate powers below twice as many', (n) => {
  const { nodes, weights } = gaussLegendre(n);
  for (let k = 0; k < 2 * n; k++) {
    expect(weights.reduce((sum, w, i) => sum + w * nodes[i] ** k, 0)).toBeCloseTo(1 / (k + 1), 14);
  }
});

it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 21])(
  'the triangle rule of degree %s is exact',
  (degree) => {
    const { points, weights } = triangleRule(degree);
    expect(Math.min(...points, ...weights)).toBeGreaterThan(0);
    for (let a = 0; a <= degree; a++) {
      for (let b = 0; a + b <= degree; b++) {
        const mean = weights.reduce(
          (sum, w, p) => sum + w * points[3 * p] ** a * points[3 * p + 2] ** b,
          0,
        );
        expect(mean).toBeCloseTo((2 * factorial(a) * factorial(b)) / factorial(a + b + 2), 14);
      }
    }
  },
);
