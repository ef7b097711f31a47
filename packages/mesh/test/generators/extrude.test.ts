import { expect, it } from 'vitest';
import {
  box,
  cellCentroids,
  extrude,
  locate,
  makePeriodic,
  measure,
  polygon,
  rectangle,
} from '../../src/index.js';
import {
  boundaryMeasure,
  groupMeasure,
  groupMesh,
  pointsOf,
  regionMeasure,
  rows,
} from './support.js';

const plan = polygon({
  points: rows([0, 0, 4, 0, 4, 3, 0, 3], 2),
  holes: [rows([1, 1, 2, 1, 2, 2, 1, 2], 2)],
  regions: [{ name: 'cap', tag: 5, points: rows([3, 0, 4, 0, 4, 3, 3, 3], 2) }],
  size: 0.6,
});

it('is conforming and keeps the groups', () => {
  const mesh = extrude(plan, { height: 2, layers: 3 });
  expect(measure(mesh)).toBeCloseTo(22, 12);
  expect(boundaryMeasure(mesh)).toBeCloseTo(28 + 8 + 22, 12);
  expect(regionMeasure(mesh, 'cap')).toBeCloseTo(6, 12);
  const areas = { outer: 28, 'hole-1': 8, bottom: 11, top: 11 };
  expect(mesh.facetGroups.map(({ name }) => name)).toEqual(Object.keys(areas));
  for (const name in areas) expect(groupMeasure(mesh, name)).toBeCloseTo(areas[name], 12);
  expect(pointsOf(groupMesh(mesh, 'bottom')).every(([, , z]) => z === 0)).toBe(true);
  expect(pointsOf(groupMesh(mesh, 'top')).every(([, , z]) => z === 2)).toBe(true);
});

it('numbers vertices and cells by column', () => {
  const mesh = extrude(plan, { height: 2, size: 1, origin: -1 });
  expect(pointsOf(mesh)).toEqual(pointsOf(plan).flatMap((p) => [-1, 0, 1].map((z) => [...p, z])));
  rows(cellCentroids(mesh), 3).forEach(([x, y], cell) => {
    expect(locate(plan, [x, y]).cell).toBe(Math.floor(cell / 6));
  });
});

it('turns a rectangle into the box, without a clash of names', () => {
  const cellsOf = (mesh) => {
    const points = pointsOf(mesh);
    return new Set(rows(mesh.cells, 4).map((cell) => String(cell.map((v) => points[v]).sort())));
  };
  const mesh = extrude(rectangle([4, 2], { size: 1 }), { height: 2, layers: 2, origin: -1 });
  expect(cellsOf(mesh)).toEqual(cellsOf(box([4, 2, 2], { size: 1 })));
  expect(mesh.facetGroups.map(({ name }) => name).join(' ')).toBe(
    'left right bottom-side top-side bottom top',
  );
});

it('keeps periodic sides, with matching diagonals', () => {
  const periodic = makePeriodic(plan, [[4, 0]]);
  const mesh = extrude(periodic, { height: 1, layers: 2 });
  const found = makePeriodic(extrude(plan, { height: 1, layers: 2 }), [[4, 0, 0]]);
  expect(rows(mesh.periodic[0].pairs, 2).sort()).toEqual(rows(found.periodic[0].pairs, 2).sort());
});

it.each([
  [box([1, 1, 1], { size: 1 }), { height: 1 }, 'extrude: plan'],
  [plan, { height: -1 }, 'extrude: height'],
  [plan, { height: 1, layers: 0 }, 'extrude: layers must'],
  [plan, { height: 1, layers: 1e9 }, 'extrude: layers asks for'],
  [plan, { height: 1, origin: NaN }, 'extrude: origin'],
])('names a bad argument: %#', (mesh, options, message) => {
  expect(() => extrude(mesh, options)).toThrow(message);
});
