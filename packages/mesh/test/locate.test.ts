import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../test/support/random.js';
import { boundary, locate, locateNearest, refine } from '../src/index.js';
import { distance, pointsOf, sum } from './generators/support.js';
import {
  allCells,
  cellsAround,
  largestGap,
  mapPoints,
  pointAt,
  samples,
  unitGrid,
} from './support.js';

describe.each(samples.slice(0, 7))('locating in %s', (_, sample) => {
  it('finds inner points and vertices at any scale and offset', () => {
    const check = (seed, [scale, offset]) => {
      const random = seededRandom(seed);
      const mesh = mapPoints(sample(seed), (point) => point.map((x) => scale * (x + offset)));
      for (const cell of allCells(mesh)) {
        const weights = Array.from({ length: mesh.dimension + 1 }, () => 0.01 + random());
        const barycentric = weights.map((weight) => weight / sum(weights));
        const found = locate(mesh, pointAt(mesh, { cell, barycentric }));
        expect(found.cell).toBe(cell);
        expect(largestGap(found.barycentric, barycentric)).toBeLessThan(1e-12 * (1 + offset));
      }
      for (const point of pointsOf(mesh)) {
        const found = locate(mesh, point);
        expect(Math.min(...found.barycentric)).toBeGreaterThanOrEqual(0);
        expect(distance(pointAt(mesh, found), point)).toBeLessThan(1e-14 * scale * (1 + offset));
      }
    };
    for (const frame of [
      [1, 0],
      [1e-9, 0],
      [1e3, 1e7],
    ]) {
      fc.assert(fc.property(fc.nat(), fc.constant(frame), check), { seed: 4, numRuns: 1 });
    }
  });
});

describe('locate', () => {
  it('finds nothing just outside, or just off a surface', () => {
    const tiny = mapPoints(unitGrid([2, 2, 2]), (point) => point.map((x) => 1e-8 * x));
    expect(locate(tiny, [1.000001e-8, 3e-9, 3e-9])).toBeUndefined();
    expect(locate(boundary(tiny).mesh, [0.999999e-8, 3e-9, 3e-9])).toBeUndefined();
  });

  it('follows a grading over thirty orders of magnitude', () => {
    let mesh = unitGrid([1, 1]);
    for (let round = 0; round < 200; round++) mesh = refine(mesh, cellsAround(mesh, 0)).mesh;
    for (let size = 1; size > 1e-30; size /= 10) {
      const point = [0.3 * size, 0.7 * size];
      expect(distance(pointAt(mesh, locate(mesh, point)), point)).toBeLessThan(1e-15 * size);
      expect(locate(mesh, [-1e-6 * size, size])).toBeUndefined();
    }
  });

  it('finds points in slanted slivers', () => {
    const mesh = mapPoints(unitGrid([3, 3, 3]), ([x, y, z]) => [
      x,
      y,
      0.3 * x - 0.7 * y + 1e-8 * z,
    ]);
    const barycentric = [0.1, 0.2, 0.3, 0.4];
    expect(
      allCells(mesh).map((cell) => locate(mesh, pointAt(mesh, { cell, barycentric })).cell),
    ).toEqual(allCells(mesh));
  });

  it('refuses what is no point of the space', () => {
    expect(() => locate(unitGrid([1, 1]), [0, 0, 0])).toThrow(
      '2 finite coordinates, but is [0, 0, 0]',
    );
    expect(() => locateNearest(unitGrid([1, 1]), [NaN, 0])).toThrow(/finite/);
  });
});

describe.each([[[5]], [[5, 4]], [[5, 4, 3]]])('locateNearest in the grid %j', (divisions) => {
  const grid = unitGrid(divisions);
  const point = fc.tuple(
    ...divisions.map(() => fc.integer({ min: -1000, max: 2000 }).map((x) => x / 1000)),
  );

  it('clamps to the unit cube', () => {
    const check = (x) => {
      const clamped = x.map((t) => Math.min(1, Math.max(0, t)));
      const found = locateNearest(grid, x);
      expect(distance(pointAt(grid, found), clamped)).toBeLessThan(1e-12);
      expect(found.distance).toBeCloseTo(distance(x, clamped), 13);
    };
    fc.assert(fc.property(point, check), { seed: 5 });
  });

  if (divisions.length === 1) return;

  it('measures the distance to its boundary from inside', () => {
    const { mesh } = boundary(grid);
    const check = (x) => {
      const inside = x.map((t) => (t + 1) / 3);
      const expected = Math.min(...inside.flatMap((t) => [t, 1 - t]));
      expect(locateNearest(mesh, inside).distance).toBeCloseTo(expected, 13);
    };
    fc.assert(fc.property(point, check), { seed: 6 });
  });
});
