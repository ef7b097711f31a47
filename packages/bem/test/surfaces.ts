import { boundary, box, createMesh, ellipsoid } from '@larmor/mesh';
import { jittered } from '../../../test/support/meshes.js';

export const boxSurface = (lengths, divisions) => boundary(box(lengths, { divisions })).mesh;

export const sphere = (size) => boundary(ellipsoid([2, 2, 2], { size })).mesh;

/** A box whose opposite faces have different triangles. */
export function irregularBox(lengths, divisions) {
  const amounts = lengths.map((length, c) => (0.25 * length) / divisions[c]);
  const planes = lengths.map((length) => [-length / 2, length / 2]);
  return jittered(boxSurface(lengths, divisions), amounts, planes);
}

/** The rectangle from (0, 0, z) to (a, b, z), cut along one diagonal or the other. */
export const rectangle = (a, b, z = 0, flipped = false) =>
  createMesh({
    vertices: [
      [0, 0, z],
      [a, 0, z],
      [a, b, z],
      [0, b, z],
    ],
    cells: flipped
      ? [
          [0, 1, 3],
          [1, 2, 3],
        ]
      : [
          [0, 1, 2],
          [0, 2, 3],
        ],
  });

export function corners({ cells, vertices }, cell) {
  return Array.from(cells.subarray(3 * cell, 3 * cell + 3), (v) =>
    Array.from(vertices.subarray(3 * v, 3 * v + 3)),
  );
}

export function unitNormal(mesh, cell) {
  const [a, b, c] = corners(mesh, cell);
  const normal = [0, 1, 2].map((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  });
  return normal.map((value) => value / Math.hypot(...normal));
}

/** The values of the harmonic function slope·x at the vertices, and its flux on the cells. */
export function linearTraces(mesh, slope) {
  const along = (p) => slope[0] * p[0] + slope[1] * p[1] + slope[2] * p[2];
  return {
    along,
    values: Float64Array.from({ length: mesh.vertexCount }, (_, v) =>
      along(mesh.vertices.subarray(3 * v)),
    ),
    flux: Float64Array.from({ length: mesh.cellCount }, (_, cell) => along(unitNormal(mesh, cell))),
  };
}
