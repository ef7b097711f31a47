import { box, cellCentroids, createMesh } from '@larmor/mesh';
import { expect } from 'vitest';

export const MU0 = 4e-7 * Math.PI;
export const permalloy = { Ms: 8e5, A: 13e-12, alpha: 0.1 };

/** A bar of 8 × 4 × 4 nm around the origin. */
export const bar = (size = 2e-9) => box([8e-9, 4e-9, 4e-9], { size });

/** The options of a bar of permalloy without stray field, with some of them replaced. */
export const options = (changes = {}) => ({
  mesh: bar(),
  material: permalloy,
  initial: [1, 0, 0],
  strayField: false,
  ...changes,
});

/** A mesh with regions, each given by a test of the centroid's x. Tags count from 1. */
export function withRegions(mesh, tests) {
  const centroids = cellCentroids(mesh);
  const all = [...Array(mesh.cellCount).keys()];
  const regions = Object.entries(tests).map(([name, holds]) => ({
    name,
    cells: all.filter((cell) => holds(centroids[3 * cell])),
  }));
  return createMesh({ ...mesh, regions });
}

/** An observer that keeps what it is told. */
export function recorder() {
  const seen = { rows: [], snapshots: [], warnings: [], results: [] };
  const observer = {
    row: (row) => seen.rows.push(row),
    snapshot: (snapshot) => seen.snapshots.push(snapshot),
    warning: (message) => seen.warnings.push(message),
    stageEnd: (result) => seen.results.push(result),
  };
  return { ...seen, observers: [observer] };
}

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);
}
