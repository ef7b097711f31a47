import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  boundary,
  connectedComponents,
  createMesh,
  edges,
  facets,
  findRegion,
  makePeriodic,
  measure,
  neighbours,
  submesh,
} from '../src/index.js';
import { groupMeasure, pointsOf, regionMeasure, rows } from './generators/support.js';
import { allCells, cellsWhere, cornersOf, positionFlux, samples, unitGrid } from './support.js';

const key = (vertices) => [...vertices].sort((a, b) => a - b).join();

describe.each(samples)('the topology of %s', (_, sample) => {
  it('agrees with a search by keys', () => {
    const check = (seed) => {
      const mesh = sample(seed);
      const d = mesh.dimension;
      const local = allCells(mesh).map((cell) => cornersOf(mesh, cell));
      const edgeKeys = local.flatMap((v) =>
        d === 2
          ? v.map((_, i) => key(v.toSpliced(i, 1)))
          : v.flatMap((a, i) => v.slice(i + 1).map((b) => key([a, b]))),
      );
      const edgeRows = rows(edges(mesh).vertices, 2);
      expect(Array.from(edges(mesh).ofCell, (edge) => edgeRows[edge].join())).toEqual(edgeKeys);
      expect(edges(mesh).count).toBe(new Set(edgeKeys).size);

      const facetKeys = local.flatMap((v) => v.map((_, i) => key(v.toSpliced(i, 1))));
      const facetRows = rows(facets(mesh).vertices, d);
      expect(Array.from(facets(mesh).ofCell, (facet) => facetRows[facet].join())).toEqual(
        facetKeys,
      );
      expect(facets(mesh).count).toBe(new Set(facetKeys).size);
      const owners = (name) =>
        facetKeys.flatMap((other, slot) => (other === name ? [Math.floor(slot / (d + 1))] : []));
      expect(rows(facets(mesh).cells, 2)).toEqual(
        facetRows.map((row) => [...owners(row.join()), -1].slice(0, 2)),
      );
      const following = facetKeys.map((name, slot) => {
        const ring = owners(name);
        return ring.length === 1
          ? -1
          : ring[(ring.indexOf(Math.floor(slot / (d + 1))) + 1) % ring.length];
      });
      expect([...neighbours(mesh)]).toEqual(following);
    };
    fc.assert(fc.property(fc.nat(), check), { seed: 3, numRuns: 2 });
  });
});

describe('connectedComponents', () => {
  it('joins cells that share only a vertex', () => {
    const grid = unitGrid([5, 2]);
    const inBox = (i, j) =>
      cellsWhere(grid, ([x, y]) => Math.floor(5 * x) === i && Math.floor(2 * y) === j);
    const { mesh } = submesh(grid, [...inBox(0, 0), ...inBox(1, 1), ...inBox(4, 0)]);
    const { count, ofVertex } = connectedComponents(mesh);
    expect(count).toBe(2);
    expect([...ofVertex]).toEqual(pointsOf(mesh).map(([x]) => Number(x > 0.5)));
  });
});

describe('boundary', () => {
  it.each([2, 3])('has normals that leave the material around a cavity in %dD', (d) => {
    const grid = unitGrid(Array(d).fill(3));
    const { mesh } = submesh(
      grid,
      cellsWhere(grid, (point) => point.some((x) => Math.abs(x - 0.5) > 1 / 6)),
    );
    const outer = boundary(mesh);
    expect(positionFlux(outer.mesh)).toBeCloseTo(d * (1 - 3 ** -d), 13);
    expect(connectedComponents(outer.mesh).count).toBe(2);
    for (const cell of allCells(outer.mesh)) {
      const corners = cornersOf(outer.mesh, cell).map((vertex) => outer.parentVertices[vertex]);
      expect(cornersOf(mesh, outer.parentCells[cell])).toEqual(expect.arrayContaining(corners));
    }
  });

  it('turns outer facet groups into regions', () => {
    const cube = unitGrid([2, 3, 4]);
    const { mesh } = boundary(cube);
    expect(mesh.regions.map(({ name, tag }) => [name, tag])).toEqual(
      cube.facetGroups.map(({ name, tag }) => [name, tag]),
    );
    expect([...findRegion(mesh, 'top').cells]).toEqual(cellsWhere(mesh, ([, , z]) => z === 1));
  });

  it('is the rim of an open surface, and empty for a closed one', () => {
    const closed = boundary(unitGrid([2, 2, 2])).mesh;
    expect(boundary(closed).mesh.cellCount).toBe(0);
    expect(measure(boundary(submesh(closed, findRegion(closed, 'top').cells).mesh).mesh)).toBe(4);
    expect(() => boundary(unitGrid([2]))).toThrow(/set of points/);
  });
});

describe('submesh', () => {
  it('keeps the groups and the periodicity that lie in it', () => {
    const grid = unitGrid([4, 2]);
    const regions = [{ name: 'low', cells: cellsWhere(grid, ([, y]) => y < 0.5) }];
    const parent = makePeriodic(createMesh({ ...grid, regions }), [
      [1, 0],
      [0, 1],
    ]);
    const cells = cellsWhere(parent, ([x]) => x > 0.25);
    const { mesh, parentCells, parentVertices } = submesh(parent, cells.toReversed());
    expect([...parentCells]).toEqual(cells);
    expect(pointsOf(mesh)).toEqual(
      Array.from(parentVertices, (vertex) => pointsOf(parent)[vertex]),
    );
    expect(regionMeasure(mesh, 'low')).toBe(0.375);
    expect(mesh.facetGroups.map(({ name }) => name)).toEqual(['right', 'bottom', 'top']);
    expect(groupMeasure(mesh, 'top')).toBe(0.75);
    expect(mesh.periodic.map(({ pairs }) => pairs.length / 2)).toEqual([4]);
    expect(() => submesh(parent, [])).toThrow(/at least one cell/);
    expect(() => submesh(parent, [16])).toThrow(/no cell 16/);
  });
});
