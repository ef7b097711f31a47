import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../test/support/random.js';
import { MeshError, checkWeaklyAcute, measure, polygon, submesh } from '../../src/index.js';
import {
  angleBetween,
  angles,
  boundaryMeasure,
  distance,
  edgeLengths,
  expectScaleFree,
  greatest,
  groupMeasure,
  groupMesh,
  least,
  pointsOf,
  regionMeasure,
  rows,
  sum,
} from './support.js';

const ring = (...flat) => rows(flat, 2);
const rectangleAt = (x0, y0, x1, y1) => ring(x0, y0, x1, y0, x1, y1, x0, y1);
const square = rectangleAt(0, 0, 1, 1);
const sides = (points) => points.map((p, i) => [points.at(i - 1), p]);
const area = (points) => sum(sides(points).map(([p, q]) => p[0] * q[1] - p[1] * q[0])) / 2;
const perimeter = (points) => sum(sides(points).map(([p, q]) => distance(p, q)));

/** A polygon that every ray from its centre leaves once, hence simple. */
function star(random, corners, [x, y], inner, outer) {
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.9 * random())) / corners;
    const radius = inner + (outer - inner) * random();
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** The documented least angle. */
function promisedAngle(rings, minAngle) {
  const corners = rings.flatMap((points) =>
    points.map((p, i) => {
      const arm = (q) => [q[0] - p[0], q[1] - p[1]];
      return angleBetween(arm(points.at(i - 1)), arm(points[(i + 1) % points.length]));
    }),
  );
  if (least(corners) >= 60) return minAngle;
  const sharpest = (least(corners) * Math.PI) / 180;
  const reachable = 0.9 * Math.atan(Math.sin(sharpest) / (2 - Math.cos(sharpest)));
  return Math.min(minAngle, (reachable * 180) / Math.PI);
}

describe('random polygons', () => {
  const problems = fc.record({
    seed: fc.nat(),
    corners: fc.integer({ min: 8, max: 30 }),
    reach: fc.constantFrom(1.1, 2, 6),
    holeCount: fc.integer({ min: 0, max: 3 }),
    size: fc.constantFrom(0.2, 0.5, 10),
    minAngle: fc.constantFrom(0, 20, 25, 30),
  });
  const centres = ring(-0.35, -0.2, 0.35, -0.2, 0, 0.4);

  it('with holes are weakly acute, well shaped, complete and conforming', () => {
    const property = fc.property(problems, ({ seed, corners, reach, holeCount, ...options }) => {
      const random = seededRandom(seed);
      const points = star(random, corners, [0, 0], 1, reach);
      const holes = centres.slice(0, holeCount).map((centre) => star(random, 6, centre, 0.05, 0.3));
      const mesh = polygon({ points, holes, ...options });

      expect(checkWeaklyAcute(mesh).count).toBe(0);
      const promised = promisedAngle([points, ...holes], options.minAngle);
      expect(least(angles(mesh))).toBeGreaterThan(promised - 1e-6);
      expect(greatest(edgeLengths(mesh))).toBeLessThan(1.53 * options.size);
      expect(measure(mesh)).toBeCloseTo(area(points) - sum(holes.map(area)), 11);
      expect(boundaryMeasure(mesh)).toBeCloseTo(sum([points, ...holes].map(perimeter)), 11);
      holes.forEach((hole, i) => {
        expect(groupMeasure(mesh, `hole-${i + 1}`)).toBeCloseTo(perimeter(hole), 11);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('with overlapping regions are weakly acute in each', () => {
    const property = fc.property(problems, ({ seed, corners, size, minAngle }) => {
      const random = seededRandom(seed);
      const regions = centres.map((centre) => ({ points: star(random, corners, centre, 0.3, 1) }));
      const mesh = polygon({ points: rectangleAt(-1.5, -1.5, 1.5, 1.5), regions, size, minAngle });
      mesh.regions.forEach(({ name, cells }, i) => {
        expect(regionMeasure(mesh, name)).toBeCloseTo(area(regions[i].points), 11);
        expect(checkWeaklyAcute(submesh(mesh, cells).mesh).count).toBe(0);
      });
    });
    fc.assert(property, { seed: 2, numRuns: 15 });
  });
});

describe('polygon', () => {
  it('has edges near the size', () => {
    const lengths = edgeLengths(polygon({ points: square, size: 0.04 })).map((l) => l / 0.04);
    expect(sum(lengths) / lengths.length).toBeCloseTo(1, 1);
    expect(least(lengths)).toBeGreaterThan(0.5);
  });

  it('follows a size function, even one that vanishes at a corner', () => {
    const size = ([x, y]) => 0.1 * Math.hypot(x, y) ** 0.5;
    const mesh = polygon({ points: square, size });
    const points = pointsOf(mesh);
    for (const [a, b, c] of rows(mesh.cells, 3).map((cell) => cell.map((v) => points[v]))) {
      const ratio = distance(a, b) / size(a.map((x, k) => (x + b[k] + c[k]) / 3));
      expect(ratio).toBeGreaterThan(0.4);
      expect(ratio).toBeLessThan(1.53);
    }
  });

  it('accepts either orientation, and repeated and collinear points', () => {
    const points = ring(0, 0, 0, 1, 0, 1, 0.5, 1, 1, 1, 1, 0, 1e-16, 0);
    const mesh = polygon({ points, holes: [rectangleAt(0.25, 0.5, 0.5, 0.25)], size: 0.3 });
    expect(measure(mesh)).toBeCloseTo(15 / 16, 14);
    expect(least(edgeLengths(mesh))).toBeGreaterThan(0.05);
  });

  it('keeps corners and axis-parallel sides exactly', () => {
    const mesh = polygon({ points: rectangleAt(0.1, 0.3, 0.7, 1.9), size: 0.07 });
    for (const [x, y] of pointsOf(groupMesh(mesh, 'outer'))) {
      expect(x === 0.1 || x === 0.7 || y === 0.3 || y === 1.9).toBe(true);
    }
  });

  it('meshes a polygon far from the origin', () => {
    const points = ring(0, 0, 0.8, 0.6, 0.2, 1.4, -0.6, 0.8).map(([x, y]) => [x + 1e5, y - 1e5]);
    const mesh = polygon({ points, size: 0.1 });
    expect(measure(mesh)).toBeCloseTo(1, 9);
    expect(checkWeaklyAcute(mesh).count).toBe(0);
  });

  it.each([30, 5, 0.1, 1e-4])('ends quickly in a corner of %f degrees', (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const points = ring(0, 0, 1, 0, 0.77 * Math.cos(angle), 0.77 * Math.sin(angle));
    const mesh = polygon({ points, size: 0.1 });
    expect(mesh.cellCount).toBeLessThan(100);
    expect(checkWeaklyAcute(mesh).count).toBe(0);
    expect(least(angles(mesh))).toBeGreaterThan(promisedAngle([points], 25));
  });

  it('leaves obtuse angles at the boundary only on request', () => {
    const options = { points: ring(0, 0, 2, 0, 1, 0.8), size: 10 };
    expect(polygon({ ...options, weaklyAcute: false }).cellCount).toBe(1);
    expect(checkWeaklyAcute(polygon(options)).holds).toBe(true);
  });

  it('takes regions that share sides, touch a slanted outline or reach outside', () => {
    const mesh = polygon({
      points: ring(0, 0, 3, 0, 3, 2, 0, 1),
      holes: [rectangleAt(1.75, 0.25, 2.25, 0.75)],
      regions: [
        { name: 'left', points: ring(0, 0, 1, 0, 1, 4 / 3, 0, 1) },
        { name: 'middle', tag: 7, points: rectangleAt(1, -1e3, 2, 1e3) },
      ],
      size: 0.2,
    });
    expect(mesh.regions.map(({ tag }) => tag)).toEqual([1, 7]);
    expect(regionMeasure(mesh, 'left')).toBeCloseTo(7 / 6, 11);
    expect(regionMeasure(mesh, 'middle')).toBeCloseTo(1.5 - 0.125, 11);
    expect(least(edgeLengths(mesh))).toBeGreaterThan(0.05);
  });

  it('is scale-free, ties included', () => {
    expectScaleFree((unit) => {
      const scaled = (points) => points.map((point) => point.map((x) => x * unit));
      return polygon({
        points: scaled(rectangleAt(0, 0, 35, 15)),
        holes: [scaled(rectangleAt(5, 5, 10, 10))],
        regions: [{ points: scaled(rectangleAt(20, 0, 35, 15)) }],
        size: ([x]) => (x < 17 * unit ? 2 : 1) * unit,
      });
    });
  });

  const inner = rectangleAt(0.2, 0.2, 0.6, 0.6);
  it.each([
    [{ points: ring(0, 0, 1, 1, 1, 0, 0, 1) }, 'points intersects itself at (0.5, 0.5)'],
    [{ points: ring(0, 0, 2, 0, 2, 2, 1, 0, 0, 2) }, 'points intersects itself at (1, 0)'],
    [{ points: ring(0, 0, 1, 0, 2, 0) }, 'points intersects itself'],
    [{ points: ring(0, 0, 1, 0, 0, 0) }, 'points must hold at least 3 different points'],
    [{ points: ring(0, 0, 1, 0) }, 'points must be a list of at least 3 points'],
    [{ points: ring(0, 0, 1, NaN, 0, 1) }, 'points[1][1] must be a finite number'],
    [{ holes: [rectangleAt(2, 2, 3, 3)] }, 'holes[0] is not inside the outline'],
    [{ holes: [rectangleAt(-1, -1, 2, 2)] }, 'holes[0] is not inside the outline'],
    [{ holes: [rectangleAt(0.5, 0.4, 2, 0.6)] }, 'holes[0] touches or crosses the outline at (1, '],
    [{ holes: [inner, rectangleAt(0.6, 0.6, 0.8, 0.8)] }, 'holes[1] touches or crosses holes[0]'],
    [{ holes: [inner, rectangleAt(0.3, 0.3, 0.4, 0.4)] }, 'holes[0] and holes[1] lie one inside'],
    [{ holes: inner }, 'holes[0][0] must be a list of 2 numbers'],
    [{ regions: [{ points: rectangleAt(1, 0, 2, 1) }] }, 'regions[0].points encloses no part'],
    [{ regions: [inner] }, 'regions[0] must be an object'],
    [{ size: 1e-9 }, 'size asks for about 2.3e+18 cells'],
    [{ size: () => 1e-9 }, 'size asks for about 2.3e+18 cells'],
    [{ size: ([x, y]) => (y === 0 && x > 0.3 && x < 0.34 ? 2e-10 : 0.01) }, 'size asks for'],
    [{ size: 1e-60 }, 'size asks for'],
    [{ size: ([x]) => x - 0.5 }, 'size at ('],
    [{ size: undefined }, 'size must be a positive number'],
    [{ minAngle: 45 }, 'minAngle must be between 0 and 30'],
  ])('names a bad argument: %#', (options, message) => {
    const make = () => polygon({ points: square, size: 0.5, ...options });
    expect(make).toThrow(MeshError);
    expect(make).toThrow(`polygon: ${message}`);
  });
});
