import { box } from '@larmor/mesh';
import { expect, it } from 'vitest';
import { joined } from '../../../test/support/meshes.js';
import { Simulation } from '../src/index.js';

/** Two cubes of 10 nm with different cells, and a gap in nm between them. */
const pair = (gap, options = {}) =>
  new Simulation({
    mesh: joined(
      box([10, 10, 10], { size: 5, origin: [0, 0, 0] }),
      box([10, 10, 10], { size: 3.4, origin: [10 + gap, 0, 0] }),
    ),
    unit: 1e-9,
    material: { Ms: 8e5, A: 13e-12 },
    initial: [1, 0, 0],
    ...options,
  });

const classical = { strayField: { method: 'fredkin-koehler' } };

it.each([0, 1e-6, -2])('names bodies that were not joined, at a gap of %s nm', (gap) => {
  expect(pair(gap).warnings).toEqual([expect.stringMatching(/touch or overlap.*no exchange/)]);
  expect(() => pair(gap, classical)).toThrow(/strayField.method: cannot handle bodies that touch/);
});

it('accepts a narrow gap', () => {
  expect(pair(0.01, classical).warnings).toEqual([]);
});
