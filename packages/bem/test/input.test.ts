import { box } from '@larmor/mesh';
import { expect, it } from 'vitest';
import { boundarySpace, singleLayer, singleLayerPotential } from '../src/index.js';
import { boxSurface, unitNormal } from './surfaces.js';

const cube = boxSurface([1, 1, 1], [2, 2, 2]);
const space = boundarySpace(cube, 'P0');

it('counts the unknowns of each space', () => {
  const splitBetween = (s, t) => unitNormal(cube, s).some((n, c) => n !== unitNormal(cube, t)[c]);
  expect(space.dofCount).toBe(48);
  expect(boundarySpace(cube, 'P1').dofCount).toBe(26);
  expect(boundarySpace(cube, 'P1', { splitBetween }).dofCount).toBe(6 * 9);
});

it('evaluates a potential at no points', () => {
  expect(singleLayerPotential(space, []).apply(new Float64Array(48))).toHaveLength(0);
});

it.each([
  [() => boundarySpace(box([1, 1, 1], { size: 1 }), 'P0'), /boundary\(mesh\)/],
  [() => boundarySpace(cube, 'P2'), /'P0' or 'P1'/],
  [() => singleLayer(space, { tolerance: 0 }), /tolerance must lie between/],
  [() => singleLayer(space, { storage: 'sparse' }), /storage must be/],
  [() => singleLayer(space, { threads: 0 }), /threads must be/],
  [() => singleLayer(space).apply(new Float64Array(3)), /48 × 48 operator cannot map 3/],
  [() => singleLayerPotential(space, [[0, 1]]), /Point 0 has 2 coordinates/],
  [() => singleLayerPotential(space, [0, 1, 2, 3]), /4 coordinates/],
  [() => singleLayerPotential(space, [0, 0, 0, 1, NaN, 0]), /Point 1 has the coordinate NaN/],
])('names the cause of bad input %#', (call, message) => {
  expect(call).toThrow(message);
});
