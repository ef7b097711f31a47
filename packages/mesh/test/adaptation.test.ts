import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomVector, seededRandom } from '../../../test/support/random.js';
import {
  cellCentroids,
  cellMeasures,
  coarsen,
  locate,
  quality,
  refine,
  refineRedGreenBlue,
  refineUniformly,
} from '../src/index.js';
import { rows, sum } from './generators/support.js';
import {
  allCells,
  cellsAround,
  contents,
  expectSameDomain,
  largestGap,
  randomCells,
  samples,
} from './support.js';

const forSeeds = (numRuns, check) =>
  fc.assert(fc.property(fc.nat(), check), { seed: 2026, numRuns, endOnFailure: true });

const dot = (a, b) => sum(a.map((x, i) => x * b[i]));

function expectExactTransfer(transfer) {
  const { coarse, fine, parentCells } = transfer;
  // The coordinates are linear functions.
  expect(largestGap(transfer.prolong(coarse.vertices), fine.vertices)).toBe(0);
  expect(largestGap(transfer.restrict(fine.vertices), coarse.vertices)).toBe(0);
  expect(
    largestGap(transfer.restrictCells(cellCentroids(fine)), cellCentroids(coarse)),
  ).toBeLessThan(1e-13);
  expect(largestGap(transfer.prolongCells(allCells(coarse)), parentCells)).toBe(0);
  const u = randomVector(2 * coarse.vertexCount, 1);
  const load = randomVector(2 * fine.vertexCount, 2);
  expect(dot(u, transfer.restrictDual(load))).toBeCloseTo(dot(transfer.prolong(u), load), 10);
  const found = rows(cellCentroids(fine), fine.spaceDimension).map((x) => locate(coarse, x).cell);
  expect(largestGap(found, parentCells)).toBe(0);
}

function expectDivided(marked, { coarse, fine, parentCells }, parts) {
  const before = cellMeasures(coarse);
  const chosen = new Set(marked);
  const isSmall = (size, cell) =>
    !chosen.has(parentCells[cell]) || size <= (1.0001 * before[parentCells[cell]]) / parts;
  expect(cellMeasures(fine).every(isSmall)).toBe(true);
}

function expectOnlyMarkedMerge(marked, { parentCells }) {
  const chosen = new Set(marked);
  const isAlone = (parent, cell) =>
    parentCells[cell - 1] !== parent && parentCells[cell + 1] !== parent;
  expect(parentCells.every((parent, cell) => chosen.has(cell) || isAlone(parent, cell))).toBe(true);
}

describe.each(samples)('adapting %s', (_, sample) => {
  it('keeps conformity, groups, periodicity and linear functions under random marking', () => {
    forSeeds(3, (seed) => {
      const random = seededRandom(seed);
      const first = sample(seed);
      let mesh = first;
      for (let step = 0; step < 6; step++) {
        const refining = step < 2 || random() < 0.5;
        const share = refining ? Math.min(0.5, 8 / mesh.cellCount) : 0.95;
        const marked = randomCells(mesh, share, random);
        const allEdges = random() < 0.25;
        const result = refining
          ? refine(mesh, marked, { allEdges })
          : coarsen(mesh, marked, { rounds: 1 + (step % 2) });
        if (refining)
          expectDivided(marked, result.transfer, allEdges ? 2 ** Math.min(2, mesh.dimension) : 2);
        else expectOnlyMarkedMerge(marked, result.transfer);
        mesh = result.mesh;
        expectSameDomain(mesh, first);
        expectExactTransfer(result.transfer);
      }
    });
  });

  it('restores the first mesh exactly by coarsening everything', () => {
    forSeeds(8, (seed) => {
      const random = seededRandom(seed);
      const first = sample(seed);
      let mesh = first;
      for (let step = 0; step < 8; step++) {
        mesh = refine(mesh, randomCells(mesh, Math.min(0.5, 10 / mesh.cellCount), random)).mesh;
      }
      expect(contents(coarsen(mesh, allCells(mesh), { rounds: Infinity }).mesh)).toBe(
        contents(first),
      );
      while (mesh.cellCount > first.cellCount) {
        const coarser = coarsen(mesh, allCells(mesh)).mesh;
        expect(coarser.cellCount).toBeLessThan(mesh.cellCount);
        mesh = coarser;
      }
      expect(contents(mesh)).toBe(contents(first));
    });
  });

  it('has no new shapes after the first rounds towards a vertex', () => {
    forSeeds(2, (seed) => {
      let mesh = sample(seed);
      const ratios = Array.from({ length: 21 }, () => {
        mesh = refine(mesh, cellsAround(mesh, 0)).mesh;
        return quality(mesh).shapeRatio.worst;
      });
      expect(Math.max(...ratios.slice(12))).toBeLessThan(
        1.000001 * Math.max(...ratios.slice(0, 12)),
      );
    });
  });

  it('refines uniformly, before and after bisection', () => {
    forSeeds(1, (seed) => {
      const first = sample(seed);
      const bisected = refine(first, [0, 1]).mesh;
      const { mesh, transfer } = refineUniformly(bisected);
      expect(mesh.cellCount).toBe(2 ** mesh.dimension * bisected.cellCount);
      expectSameDomain(mesh, first);
      expectExactTransfer(transfer);
      const again = refine(mesh, randomCells(mesh, 0.02, seededRandom(seed))).mesh;
      expectSameDomain(again, first);
      expect(contents(coarsen(again, allCells(again), { rounds: Infinity }).mesh)).toBe(
        contents(mesh),
      );
    });
  });
});

describe.each(samples.filter(([, sample]) => sample(1).dimension === 2))(
  'red-green-blue refinement of %s',
  (_, sample) => {
    it('quarters marked cells and keeps conformity, groups and periodicity', () => {
      forSeeds(3, (seed) => {
        const random = seededRandom(seed);
        const first = sample(seed);
        let mesh = first;
        for (let step = 0; step < 4; step++) {
          const marked = randomCells(mesh, 5 / mesh.cellCount, random);
          const { transfer } = refineRedGreenBlue(mesh, marked);
          mesh = transfer.fine;
          expectDivided(marked, transfer, 4);
          expectSameDomain(mesh, first);
          expectExactTransfer(transfer);
        }
      });
    });
  },
);
