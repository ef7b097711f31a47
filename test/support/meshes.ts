import { createMesh } from '@larmor/mesh';
import { seededRandom } from './random.js';

/** The mesh with every vertex moved by `f`. */
export function mapped(mesh, f) {
  const n = mesh.spaceDimension;
  const vertices = Array.from({ length: mesh.vertexCount }, (_, v) =>
    f(...mesh.vertices.subarray(n * v, n * v + n)),
  );
  return createMesh({ ...mesh, vertices, spaceDimension: vertices[0].length });
}

/** A rotation that leaves no axis or coordinate plane in place. */
export function tilt(x, y, z) {
  const v = 0.6 * y - 0.8 * x;
  return [0.6 * x + 0.8 * y, 0.28 * v + 0.96 * z, 0.28 * z - 0.96 * v];
}

/** Separate meshes as one. */
export function joined(...meshes) {
  let offset = 0;
  const cells = meshes.flatMap((mesh) => {
    const shifted = Array.from(mesh.cells, (vertex) => vertex + offset);
    offset += mesh.vertexCount;
    return shifted;
  });
  const { dimension, spaceDimension } = meshes[0];
  const vertices = meshes.flatMap((mesh) => Array.from(mesh.vertices));
  return createMesh({ vertices, cells, dimension, spaceDimension });
}

/** Moves coordinates at random by up to `amounts[axis]`, except those on one of `planes[axis]`. */
export function jittered(mesh, amounts, planes, seed = 1) {
  const random = seededRandom(seed);
  const isFixed = (x, c) => planes[c].some((plane) => Math.abs(x - plane) < 1e-6 * amounts[c]);
  return mapped(mesh, (...point) =>
    point.map((x, c) => (isFixed(x, c) ? x : x + amounts[c] * (2 * random() - 1))),
  );
}
