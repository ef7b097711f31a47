import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Distortion } from '../../src/generators/ellipsoid/distortion.js';
import {
  boundary,
  checkWeaklyAcute,
  cylinder,
  disc,
  edges,
  ellipsoid,
  measure,
} from '../../src/index.js';
import {
  angles,
  boundaryMeasure,
  edgeLengths,
  expectScaleFree,
  greatest,
  groupMeasure,
  least,
  pointsOf,
  rows,
  sum,
} from './support.js';

function expectOnSurface(mesh, diameters) {
  const radius = (point) => Math.hypot(...point.map((x, axis) => (2 * x) / diameters[axis]));
  const errors = pointsOf(boundary(mesh).mesh).map((point) => Math.abs(radius(point) - 1));
  expect(greatest(errors)).toBeLessThan(1e-14);
  expect(groupMeasure(mesh, 'outer') / boundaryMeasure(mesh)).toBeCloseTo(1, 12);
}

function expectEdgesNear(mesh, size, shortest, longest) {
  const ratios = edgeLengths(mesh).map((length) => length / size);
  expect(Math.abs(sum(ratios) / ratios.length - 1)).toBeLessThan(0.1);
  expect(least(ratios)).toBeGreaterThan(shortest);
  expect(greatest(ratios)).toBeLessThan(longest);
}

describe('disc', () => {
  it.each([
    [20, 20],
    [40, 16],
    [6, 90],
  ])('fills an ellipse of %d by %d with even triangles', (...diameter) => {
    const mesh = disc({ diameter, size: 1 });
    expectOnSurface(mesh, diameter);
    expectEdgesNear(mesh, 1, 0.2, 1.53);
    expect(checkWeaklyAcute(mesh).count).toBe(0);
    expect(least(angles(mesh))).toBeGreaterThan(25);
    expect(measure(mesh) / ((Math.PI / 4) * diameter[0] * diameter[1])).toBeCloseTo(1, 2);
  });

  it.each([
    [0.1, 64],
    [100, 16],
  ])('at size %f is the regular polygon of %d sides', (size, n) => {
    const area = (n / 2) * Math.sin((2 * Math.PI) / n);
    expect(measure(disc({ diameter: 2, size }))).toBeCloseTo(area, 12);
  });
});

describe('cylinder', () => {
  it('is centred, with layers that follow the size', () => {
    const levels = (mesh) => [...new Set(pointsOf(mesh).map(([, , z]) => z))];
    const options = { diameter: 10, height: 4, size: 2 };
    expect(levels(cylinder(options))).toEqual([-2, 0, 2]);
    expect(levels(cylinder({ ...options, layers: 1 }))).toEqual([-2, 2]);
    expect(measure(cylinder(options))).toBeCloseTo(4 * 200 * Math.sin(Math.PI / 8), 9);
  });

  it('is scale-free', () => {
    expectScaleFree((u) => cylinder({ diameter: [70 * u, 30 * u], height: 10 * u, size: 4 * u }));
  });
});

/** N_xx at the centre: ∮ n_x x / r³ dS / 4π, by the rule of the edges' midpoints. */
function demagnetisingFactor(mesh) {
  const surface = boundary(mesh).mesh;
  const points = pointsOf(surface);
  const terms = rows(surface.cells, 3).map((cell) => {
    const [a, b, c] = cell.map((vertex) => points[vertex]);
    const projectedArea = ((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])) / 2;
    const kernel = (p, q) => (4 * (p[0] + q[0])) / Math.hypot(...p.map((x, k) => x + q[k])) ** 3;
    return (projectedArea * (kernel(a, b) + kernel(b, c) + kernel(c, a))) / 3;
  });
  return sum(terms) / (4 * Math.PI);
}

describe('ellipsoid', () => {
  const volumeOf = ([dx, dy, dz]) => (Math.PI / 6) * dx * dy * dz;

  it('has no slivers, whatever its proportions', () => {
    const extent = (max) => fc.integer({ min: 450, max }).map((n) => n / 100);
    const property = fc.property(fc.tuple(extent(1000), extent(3000), extent(700)), (diameters) => {
      const mesh = ellipsoid(diameters, { size: 1 });
      expectOnSurface(mesh, diameters);
      expectEdgesNear(mesh, 1, 0.4, 1.9);
      const dihedral = angles(mesh);
      expect(least(dihedral)).toBeGreaterThan(24);
      expect(greatest(dihedral)).toBeLessThan(145);
      // A fold would count volume twice; a pinch or a cavity would change Euler's characteristic.
      expect(measure(mesh)).toBeLessThan(volumeOf(diameters));
      const surface = boundary(mesh).mesh;
      expect(surface.vertexCount - edges(surface).count + surface.cellCount).toBe(2);
    });
    fc.assert(property, { seed: 3, numRuns: 10 });
  });

  it.each([
    [[40, 40, 3], 5],
    [[2, 2, 100], 5],
    [[1, 1, 1], 1e6],
  ])('keeps the shape of %j where the size exceeds its thickness', (diameters, size) => {
    const mesh = ellipsoid(diameters, { size });
    expectOnSurface(mesh, diameters);
    expect(measure(mesh) / volumeOf(diameters)).toBeGreaterThan(0.94);
  });

  it('converges at second order in volume', () => {
    for (const size of [0.4, 0.2, 0.1]) {
      const error = 1 - measure(ellipsoid([2, 2, 2], { size })) / volumeOf([2, 2, 2]);
      expect(error / size ** 2).toBeGreaterThan(0);
      expect(error / size ** 2).toBeLessThan(0.35);
    }
  });

  it("has a prolate spheroid's demagnetising factor", () => {
    const e = Math.sqrt(1 - 1 / 9);
    const exact = ((1 - e * e) / e ** 3) * (Math.atanh(e) - e);
    expect(demagnetisingFactor(ellipsoid([6, 2, 2], { size: 0.2 }))).toBeCloseTo(exact, 3);
  });

  it("gives a ball a cube's symmetry", () => {
    const points = pointsOf(ellipsoid([2, 2, 2], { size: 0.25 }));
    const keys = (list) => new Set(list.map((p) => String(p.map((x) => Math.round(1e6 * x)))));
    expect(keys(points.map(([x, y, z]) => [y, z, x]))).toEqual(keys(points));
    expect(keys(points.map(([x, y, z]) => [-y, x, z]))).toEqual(keys(points));
  });

  it('is scale-free', () => {
    expectScaleFree((unit) => ellipsoid([30 * unit, 20 * unit, 12 * unit], { size: 3 * unit }));
  });

  it('descends along the true gradient of the distortion', () => {
    const distortion = new Distortion();
    const corners = [0, 0.1, 0, 1, 0, 0.2, 0.4, 0.6, 0.5, 0.5, -0.5, 0.6];
    const at = (i, step) => {
      distortion.corners.set(corners.with(i, corners[i] + step));
      return distortion.evaluate(0.1);
    };
    const differences = corners.map((_, i) => (at(i, 1e-6) - at(i, -1e-6)) / 2e-6);
    at(0, 0);
    differences.forEach((slope, i) => expect(distortion.gradient[i]).toBeCloseTo(slope, 5));
  });
});

it.each([
  [() => disc({ diameter: [1, 2, 3], size: 1 }), 'disc: diameter must be a list of 2'],
  [() => disc({ diameter: 1, size: 1e-9 }), 'disc: size asks for about 1.8e+18 cells'],
  [() => disc({ diameter: [1, 1e-15], size: 1 }), 'disc: the ratio of the diameters asks for'],
  [() => cylinder({ diameter: 1, size: 1 }), 'cylinder: height'],
  [() => cylinder({ diameter: 1, height: 1 }), 'cylinder: size'],
  [() => cylinder({ diameter: 1, height: 1e9, size: 1 }), 'cylinder: size asks for'],
  [() => cylinder({ diameter: 1, height: 1, size: 1, layers: 1e9 }), 'cylinder: layers asks for'],
  [() => ellipsoid([1, 1, 0], { size: 1 }), 'ellipsoid: diameters[2]'],
  [() => ellipsoid([1, 1, 1], { size: 1e-9 }), 'ellipsoid: size asks for'],
  [() => ellipsoid([1, 1, 1e-9], { size: 1 }), 'ellipsoid: the ratio of the diameters asks for'],
])('names a bad argument: %#', (make, message) => {
  expect(make).toThrow(message);
});
