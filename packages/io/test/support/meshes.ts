import { createMesh, measure } from '@larmor/mesh';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { FormatError } from '../../src/index.js';

/** The text of a hand-written file. */
export const fixture = (name) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

/** The points of the `two-cells` files: tetrahedra of volume 1/8 and 1/4 on one triangle. */
export const POINTS = [0, 0, 0, 1.5, 0, 0, 0, 2, 0, 0, 0, 0.25, 0, 0, -0.5];
export const CELLS = [0, 1, 2, 3, 0, 1, 2, 4];

export const twoCells = (groups = {}) =>
  createMesh({ vertices: POINTS, cells: CELLS, dimension: 3, ...groups });

export const regionsOf = (mesh) =>
  Object.fromEntries(mesh.regions.map(({ name, cells }) => [name, [...cells]]));

export const facetsOf = (mesh) =>
  Object.fromEntries(mesh.facetGroups.map(({ name, facets }) => [name, [...facets]]));

/** Counts and measure, which do not depend on the numbering. */
export const figuresOf = (mesh) => ({
  dimensions: [mesh.dimension, mesh.spaceDimension],
  counts: [mesh.vertexCount, mesh.cellCount],
  measure: Number(measure(mesh).toPrecision(10)),
  regions: Object.fromEntries(mesh.regions.map(({ name, cells }) => [name, cells.length])),
  facetGroups: Object.fromEntries(
    mesh.facetGroups.map(({ name, facets }) => [name, facets.length / mesh.dimension]),
  ),
});

export function expectTwoCells(mesh) {
  expect([...mesh.vertices]).toEqual(POINTS);
  expect([...mesh.cells.slice(0, 4).sort(), ...mesh.cells.slice(4).sort()]).toEqual(CELLS);
  expect(measure(mesh)).toBe(0.375);
}

export function expectRefusal(read, message) {
  expect(read).toThrow(FormatError);
  expect(read).toThrow(message);
}
