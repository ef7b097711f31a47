import { box, cellCentroids, createMesh, measure } from '@larmor/mesh';
import { jittered } from '../../../test/support/meshes.js';

export const uniform = (mesh, axis) =>
  Float64Array.from({ length: 3 * mesh.vertexCount }, (_, k) => Number(k % 3 === axis));

/** Twice the energy of uniform m along each axis. */
export const twiceEnergies = (mesh, stray) =>
  [0, 1, 2].map((axis) => 2 * stray.energy(uniform(mesh, axis)));

export const factors = (mesh, stray) =>
  twiceEnergies(mesh, stray).map((twice) => twice / measure(mesh));

export function cellsWhere(mesh, test) {
  const centroids = cellCentroids(mesh);
  return [...Array(mesh.cellCount).keys()].filter((cell) =>
    test(...centroids.subarray(3 * cell, 3 * cell + 3)),
  );
}

/** A unit cube of irregular cells in two regions, "left" and "right" of x = 0. */
export function twoRegions(n) {
  const sides = [-0.5, 0.5];
  const grid = box([1, 1, 1], { divisions: [n, n, n] });
  const mesh = jittered(grid, Array(3).fill(0.2 / n), [[...sides, 0], sides, sides]);
  const regions = [
    { name: 'left', cells: cellsWhere(mesh, (x) => x < 0) },
    { name: 'right', cells: cellsWhere(mesh, (x) => x > 0) },
  ];
  return createMesh({ ...mesh, regions });
}
