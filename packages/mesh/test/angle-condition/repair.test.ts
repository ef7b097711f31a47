import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomVector } from '../../../../test/support/random.js';
import {
  box,
  checkWeaklyAcute,
  createMesh,
  makePeriodic,
  makeWeaklyAcute,
  measure,
  rectangle,
  slitDomain,
} from '../../src/index.js';
import {
  boundaryMeasure,
  expectScaleFree,
  groupMeasure,
  pointsOf,
  regionMeasure,
  rows,
} from '../generators/support.js';

/** A periodic grid on (0, 4)², shaken and sheared, with regions at random and an inner group. */
function distorted(seed, shear, unit = 1) {
  const grid = rectangle([4, 4], { size: 1, origin: [0, 0] });
  const noise = randomVector(96, seed);
  const vertices = pointsOf(grid).map(([i, j]) => {
    const site = 2 * (4 * (j % 4) + (i % 4));
    const [x, y] = [i + noise[site] / 5, j + noise[site + 1] / 5];
    return [unit * (x + shear * y), unit * y];
  });
  const regions = [32, 64].map((offset) => ({
    cells: [...Array(32).keys()].filter((cell) => noise[offset + cell] > 0.4),
  }));
  const facetGroups = [...grid.facetGroups, { name: 'inner', facets: [6, 12, 12, 13] }];
  return createMesh({ ...grid, vertices, regions, facetGroups });
}

const cases = fc.tuple(fc.nat(), fc.constantFrom(0, 0.7, -1, 3, 12));

it('repairs random meshes for any coefficient, and keeps their groups and vertices', () => {
  const property = fc.property(cases, ([seed, shear]) => {
    const before = distorted(seed, shear);
    const after = makeWeaklyAcute(before);
    const coefficient = new Float64Array(after.cellCount).fill(1);
    for (const cell of after.regions[0].cells) coefficient[cell] *= 1e3;
    for (const cell of after.regions[1].cells) coefficient[cell] *= 1e-6;
    expect(checkWeaklyAcute(after).count).toBe(0);
    expect(checkWeaklyAcute(after, { coefficient }).count).toBe(0);
    expect(after.vertices.slice(0, before.vertices.length)).toEqual(before.vertices);
    expect(measure(after)).toBeCloseTo(16, 10);
    expect(boundaryMeasure(after)).toBeCloseTo(boundaryMeasure(before), 10);
    for (const { name } of before.regions) {
      expect(regionMeasure(after, name)).toBeCloseTo(regionMeasure(before, name), 10);
    }
    for (const { name } of before.facetGroups) {
      expect(groupMeasure(after, name)).toBeCloseTo(groupMeasure(before, name), 10);
    }
    expect(makeWeaklyAcute(after)).toBe(after);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

it('splits periodic sides alike', () => {
  const property = fc.property(cases, ([seed, shear]) => {
    const periods = rows([4, 0, 4 * shear, 4], 2);
    const after = makeWeaklyAcute(makePeriodic(distorted(seed, shear), periods));
    expect(checkWeaklyAcute(after).count).toBe(0);
    const found = makePeriodic({ ...after, periodic: [] }, periods);
    const pairsOf = ({ periodic }) => periodic.map(({ pairs }) => rows(pairs, 2).sort());
    expect(pairsOf(after)).toEqual(pairsOf(found));
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});

it('adds no vertex where a flip will do', () => {
  const vertices = [0, 0, 2, 0, 1, 0.5, 1, -0.5];
  const mesh = makeWeaklyAcute(createMesh({ vertices, cells: rows([0, 1, 2, 1, 0, 3], 3) }));
  expect(rows(mesh.cells, 3).map((cell) => cell.sort().join(''))).toEqual(['023', '123']);
});

it('keeps a slit open', () => {
  const slit = slitDomain({ size: 0.5 });
  const vertices = pointsOf(slit).map(([x, y]) => [x + 2.3 * y, y]);
  const mesh = makeWeaklyAcute(createMesh({ ...slit, vertices }));
  expect(checkWeaklyAcute(mesh).count).toBe(0);
  expect(groupMeasure(mesh, 'reentrant')).toBeCloseTo(2, 12);
});

it('is scale-free', () => expectScaleFree((unit) => makeWeaklyAcute(distorted(1, 3, unit))));

it('refuses what is not a mesh of the plane', () => {
  expect(() => makeWeaklyAcute(box([1, 1, 1], { size: 1 }))).toThrow('must have triangles');
});
