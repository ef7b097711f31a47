import { readMesh } from '@larmor/io';
import { boundary, coarsen, locate, measure, quality, refine } from '@larmor/mesh';
import { describe, expect, it } from 'vitest';
import { distance, pointsOf } from '../packages/mesh/test/generators/support.js';
import {
  allCells,
  contents,
  expectSameDomain,
  mapPoints,
  pointAt,
  positionFlux,
  randomCells,
  ratiosTowards,
} from '../packages/mesh/test/support.js';
import { hasShared, shared } from './support/environment.js';
import { seededRandom } from './support/random.js';

const read = (name) => readMesh(shared('meshes', name));

describe.skipIf(!hasShared)('meshes from files', () => {
  it.each([
    'bilayer-41-binary.msh',
    'overlapping-groups-41-ascii.msh',
    'periodic-film-41-ascii.msh',
    'l-shape-mixed-orientation-41-ascii.msh',
    'thin-wedge-surface-41-ascii.msh',
  ])('keeps every group of %s under random refinement and coarsening', async (name) => {
    const first = await read(name);
    const random = seededRandom(1);
    let mesh = first;
    for (let round = 0; round < 3; round++) {
      mesh = refine(mesh, randomCells(mesh, 40 / mesh.cellCount, random)).mesh;
      const fineCount = mesh.cellCount;
      mesh = coarsen(mesh, randomCells(mesh, 0.9, random)).mesh;
      expect(mesh.cellCount).toBeLessThan(fineCount);
      expectSameDomain(mesh, first);
    }
    for (let round = 0; round < 50 && mesh.cellCount > first.cellCount; round++) {
      mesh = coarsen(mesh, allCells(mesh)).mesh;
    }
    expect(contents(mesh)).toBe(contents(first));
  });

  it('levels off in shape over thirty rounds towards a corner, mixed with uniform steps', async () => {
    const ratios = ratiosTowards(await read('bilayer-41-binary.msh'), 0, [4, 13]);
    expect(Math.max(...ratios.slice(22))).toBeLessThan(1.000001 * Math.max(...ratios.slice(0, 22)));
  });

  it('has normals that leave the material in a cavity', async () => {
    const mesh = await read('cube-cavity-22-binary.msh');
    expect(positionFlux(boundary(mesh).mesh) / measure(mesh)).toBeCloseTo(3, 12);
  });

  it('treats a disc in metres like its copy in nanometres', async () => {
    const metres = await read('nanodisc-metres-41-ascii.msh');
    const nanometres = mapPoints(metres, (point) => point.map((x) => 1e9 * x));
    const misses = pointsOf(metres).map((point) =>
      distance(pointAt(metres, locate(metres, point)), point),
    );
    expect(Math.max(...misses)).toBeLessThan(1e-21);
    const [a, b] = [metres, nanometres].map(
      (mesh) => refine(mesh, randomCells(mesh, 0.1, seededRandom(2))).mesh,
    );
    expect(a.cells.join()).toBe(b.cells.join());
    expect(quality(a).shapeRatio.worst).toBeCloseTo(quality(b).shapeRatio.worst, 10);
  });
});
