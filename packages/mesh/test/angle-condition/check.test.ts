import { Matrix, inverse, determinant } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { randomVector } from '../../../../test/support/random.js';
import {
  boundary,
  box,
  checkWeaklyAcute,
  createMesh,
  cylinder,
  ellipsoid,
  ficheraCorner,
  interval,
  lShape,
  rectangle,
  slitDomain,
} from '../../src/index.js';
import { pointsOf, rows } from '../generators/support.js';

const moved = (mesh, map) => createMesh({ ...mesh, vertices: pointsOf(mesh).flatMap(map) });

/** The dense stiffness matrix, up to a factor, from the inverse of each cell's matrix [1 x]. */
function stiffness(mesh) {
  const points = pointsOf(mesh);
  const K = points.map(() => points.map(() => 0));
  for (const cell of rows(mesh.cells, mesh.dimension + 1)) {
    const corners = new Matrix(cell.map((vertex) => [1, ...points[vertex]]));
    const gradients = inverse(corners).removeRow(0);
    const local = gradients
      .transpose()
      .mmul(gradients)
      .mul(Math.abs(determinant(corners)));
    cell.forEach((u, i) => cell.forEach((v, j) => (K[u][v] += local.get(i, j))));
  }
  return K;
}

describe('checkWeaklyAcute', () => {
  it.each([1, 1e-9])('says where and by how much, in the unit %f', (unit) => {
    // Angles of 30°, 30° and 120°: K_01 = 1 / 2√3 and K_00 = K_11 = 1 / √3.
    const vertices = [0, 0, 2, 0, 1, 1 / Math.sqrt(3)].map((x) => x * unit);
    const report = checkWeaklyAcute(createMesh({ vertices, cells: [[0, 1, 2]] }));
    expect(report).toMatchObject({ holds: false, count: 1, edgeCount: 3 });
    expect([...report.edges, ...report.midpoints]).toEqual([0, 1, unit, 0]);
    expect(report.worst).toBeCloseTo(0.5, 14);
  });

  it.each([rectangle([4, 4], { size: 1 }), box([3, 2, 2], { size: 1 })])(
    'agrees with an assembled matrix in dimension $dimension',
    (grid) => {
      const noise = randomVector(grid.vertices.length, 5);
      const mesh = createMesh({ ...grid, vertices: grid.vertices.map((x, i) => x + noise[i] / 5) });
      const K = stiffness(mesh);
      const positive = K.flatMap((row, u) =>
        row.map((entry, v) => ({ u, v, excess: entry / Math.sqrt(K[u][u] * K[v][v]) })),
      )
        .filter(({ u, v, excess }) => u < v && excess > 0)
        .sort((a, b) => b.excess - a.excess);
      const report = checkWeaklyAcute(mesh);
      expect(report.count).toBeGreaterThan(3);
      expect([...report.edges]).toEqual(positive.flatMap(({ u, v }) => [u, v]));
      positive.forEach(({ excess }, i) => expect(report.excess[i]).toBeCloseTo(excess, 12));
    },
  );

  it('weighs cells by a coefficient', () => {
    const vertices = [0, 0, 2, 0, 1, 0.5, 1, -3];
    const kite = createMesh({ vertices, cells: rows([0, 1, 2, 1, 0, 3], 3) });
    // The cotangents opposite the shared edge are −3/4 and 4/3.
    expect(checkWeaklyAcute(kite, { coefficient: [1.7, 1] }).holds).toBe(true);
    expect(checkWeaklyAcute(kite, { coefficient: [1.8, 1] }).holds).toBe(false);
    expect(checkWeaklyAcute(kite, { coefficient: [0, 1] }).holds).toBe(true);
    expect(() => checkWeaklyAcute(kite, { coefficient: [1] })).toThrow('a list of 2 numbers');
    expect(() => checkWeaklyAcute(kite, { coefficient: [1, -1] })).toThrow('coefficient[1]');
  });
});

describe('generated meshes', () => {
  const film = box([50e-9, 35e-9, 1e-9], { size: 5e-9 });
  const rotated = moved(film, ([x, y, z]) => [0.6 * x - 0.8 * z, y, 0.8 * x + 0.6 * z]);

  it.each([
    ['a flat box', film],
    ['a rotated box', rotated],
    ["a box's surface", boundary(film).mesh],
    ['a rectangle', rectangle([7, 1], { divisions: [3, 5] })],
    ['an interval', interval(1, { size: 0.3 })],
    ['the L-shape', lShape({ size: 0.3 })],
    ['the slit domain', slitDomain({ size: 0.3 })],
    ['the Fichera corner', ficheraCorner({ size: 0.3 })],
  ])('are weakly acute: %s', (_, mesh) => {
    expect(checkWeaklyAcute(mesh)).toMatchObject({ holds: true, count: 0, worst: 0 });
  });

  it.each([0.1, 1, 10])('are not where a disc is extruded by %f sizes', (height) => {
    const { count, edgeCount } = checkWeaklyAcute(
      cylinder({ diameter: 12, height, size: 1, layers: 1 }),
    );
    expect(count / edgeCount).toBeGreaterThan(0.1);
  });

  it('are not for a ball', () => {
    expect(checkWeaklyAcute(ellipsoid([2, 2, 2], { size: 0.4 })).holds).toBe(false);
  });
});
