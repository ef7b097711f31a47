import { box, rectangle } from '@larmor/mesh';
import { expect, it } from 'vitest';
import { strayField } from '../src/index.js';

const cube = box([1, 1, 1], { size: 1 });

it.each([
  [() => strayField(rectangle([1, 1], { size: 1 })), /needs tetrahedra/],
  [() => strayField(cube, { Ms: 0 }), /Ms must be positive.*submesh/],
  [() => strayField(cube, { method: 'fft' }), /method must be one of symmetric, fredkin-koehler/],
  [
    () => strayField(cube, { method: 'fredkin-koehler', boundary: 'constructor' }),
    /boundary must be/,
  ],
  [() => strayField(cube, { boundary: 'clement' }), /applies only to/],
  [() => strayField(cube, { tolerance: 1 }), /tolerance must lie between/],
  [() => strayField(cube).field(new Float64Array(8)), /8 vertices has 24 entries/],
])('names the cause of bad input %#', (call, message) => {
  expect(call).toThrow(message);
});
