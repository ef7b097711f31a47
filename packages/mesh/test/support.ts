import { expect } from 'vitest';
import { seededRandom } from '../../../test/support/random.js';
import {
  boundary,
  box,
  cellCentroids,
  cellMeasures,
  createMesh,
  facets,
  interval,
  makePeriodic,
  measure,
  quality,
  refine,
  refineUniformly,
  rectangle,
} from '../src/index.js';
import { groupMeasure, pointsOf, regionMeasure, rows, sum } from './generators/support.js';

export const allCells = (mesh) => Array.from({ length: mesh.cellCount }, (_, cell) => cell);

export const randomCells = (mesh, share, random) => allCells(mesh).filter(() => random() < share);

export const cellsWhere = (mesh, test) =>
  rows(cellCentroids(mesh), mesh.spaceDimension).flatMap((x, cell) => (test(x) ? [cell] : []));

export function cellsAround({ cells, dimension }, vertex) {
  const around = [];
  for (let at = cells.indexOf(vertex); at >= 0; at = cells.indexOf(vertex, at + 1)) {
    around.push(Math.floor(at / (dimension + 1)));
  }
  return around;
}

export const cornersOf = ({ cells, dimension }, cell) =>
  Array.from(cells.subarray((dimension + 1) * cell, (dimension + 1) * (cell + 1)));

export const mapPoints = (mesh, map) =>
  createMesh({ ...mesh, vertices: pointsOf(mesh).map(map), spaceDimension: undefined });

export const largestGap = (a, b) => {
  expect(a.length).toBe(b.length);
  return Array.from(a).reduce((gap, x, i) => Math.max(gap, Math.abs(x - b[i])), 0);
};

function shuffle(list, random) {
  return list
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** The unit cube of a dimension, from the origin. */
export function unitGrid(divisions) {
  if (divisions.length === 1) return interval(1, { divisions: divisions[0], origin: 0 });
  const generator = divisions.length === 2 ? rectangle : box;
  return generator(
    divisions.map(() => 1),
    { divisions, origin: divisions.map(() => 0) },
  );
}

/** A grid with two overlapping regions and the inner interface x = 1/2. */
function taggedGrid(dimension) {
  const grid = unitGrid([4, 3, 2].slice(0, dimension));
  const points = pointsOf(grid);
  const middle = rows(facets(grid).vertices, dimension).filter((facet) =>
    facet.every((vertex) => points[vertex][0] === 0.5),
  );
  return createMesh({
    ...grid,
    regions: [
      { name: 'half', cells: cellsWhere(grid, ([x]) => x < 0.5) },
      { name: 'most', cells: cellsWhere(grid, ([x]) => x > 0.25) },
    ],
    facetGroups: [...grid.facetGroups, { name: 'interface', facets: middle }],
  });
}

/** The same cells, with vertices numbered at random, globally and within each cell. */
function renumbered(mesh, random) {
  const points = pointsOf(mesh);
  const order = shuffle([...points.keys()], random);
  const renumber = (table, width) =>
    rows(table, width).map((row) =>
      shuffle(
        row.map((vertex) => order.indexOf(vertex)),
        random,
      ),
    );
  return createMesh({
    vertices: order.map((vertex) => points[vertex]),
    cells: renumber(mesh.cells, mesh.dimension + 1),
    regions: mesh.regions,
    facetGroups: mesh.facetGroups.map((group) => ({
      ...group,
      facets: renumber(group.facets, mesh.dimension),
    })),
  });
}

/**
 * A tagged mesh whose longest edges point anywhere: sheared strongly and jittered. Opposite sides
 * are jittered alike, so `periods` are its translations.
 */
function irregular(dimension, seed) {
  const random = seededRandom(seed);
  const periods = Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension }, (_, k) => (k === i ? 0.7 + random() : k < i ? -random() : 0)),
  );
  const jitters = new Map();
  const mesh = mapPoints(taggedGrid(dimension), (point) => {
    const key = point.map((x) => x % 1).join();
    if (!jitters.has(key))
      jitters.set(
        key,
        point.map(() => 0.1 * (random() - 0.5)),
      );
    return point.map((_, k) => sum(point.map((x, i) => (x + jitters.get(key)[i]) * periods[i][k])));
  });
  return { mesh: renumbered(mesh, random), periods };
}

function periodicSample(dimension, seed) {
  const { mesh, periods } = irregular(dimension, seed);
  return makePeriodic(mesh, periods);
}

/** Makers of unstructured sample meshes from a seed, by name. */
export const samples = Object.entries({
  intervals: (seed) => irregular(1, seed).mesh,
  triangles: (seed) => irregular(2, seed).mesh,
  tetrahedra: (seed) => irregular(3, seed).mesh,
  'a closed curve': (seed) => boundary(irregular(2, seed).mesh).mesh,
  'a closed surface': (seed) => boundary(irregular(3, seed).mesh).mesh,
  'an open surface': (seed) => mapPoints(irregular(2, seed).mesh, ([x, y]) => [x, y, x * y]),
  'a branching surface': (seed) => {
    const { mesh } = irregular(3, seed);
    const cells = mesh.facetGroups.flatMap((group) => rows(group.facets, 3));
    return createMesh({ vertices: pointsOf(mesh), cells });
  },
  'periodic intervals': (seed) => periodicSample(1, seed),
  'periodic triangles': (seed) => periodicSample(2, seed),
  'periodic tetrahedra': (seed) => periodicSample(3, seed),
});

/** The measure of the facets that have one cell. A hanging vertex adds to it. */
function exposedMeasure(mesh) {
  if (mesh.dimension > 1) return measure(boundary(mesh).mesh);
  return facets(mesh).cells.filter((cell) => cell < 0).length;
}

/** The measures that refinement and coarsening must keep. */
export function invariants(mesh) {
  return [
    measure(mesh),
    exposedMeasure(mesh),
    ...mesh.regions.map(({ name }) => regionMeasure(mesh, name)),
    ...mesh.facetGroups.map(({ name, facets }) =>
      mesh.dimension > 1 ? groupMeasure(mesh, name) : facets.length,
    ),
  ];
}

/** The arrays of a mesh without its history, in a form that compares quickly. */
export function contents({ vertices, cells, regions, facetGroups, periodic }) {
  const plain = (_, value) => (ArrayBuffer.isView(value) ? value.join() : value);
  return JSON.stringify({ vertices, cells, regions, facetGroups, periodic }, plain);
}

/** Checks that a mesh is valid and conforming, and covers what the first one did. */
export function expectSameDomain(mesh, first) {
  expect(contents(createMesh(mesh))).toBe(contents(mesh));
  expect(cellMeasures(mesh).every((size) => size > 0)).toBe(true);
  const expected = invariants(first);
  const errors = invariants(mesh).map(
    (value, i) => Math.abs(value - expected[i]) - 1e-11 * expected[i],
  );
  expect(errors.length).toBe(expected.length);
  expect(Math.max(...errors)).toBeLessThanOrEqual(0);
  expectMatchingSides(mesh, first);
}

/** Checks that the periodic pairs are those that a search by coordinates finds afresh. */
function expectMatchingSides(mesh, first) {
  if (first.periodic.length === 0) return;
  const points = pointsOf(first);
  const periods = first.periodic.map(({ pairs: [a, b] }) =>
    points[b].map((x, k) => x - points[a][k]),
  );
  const sorted = ({ periodic }) =>
    periodic.map(({ pairs }) =>
      rows(pairs, 2)
        .sort((a, b) => a[0] - b[0])
        .join(' '),
    );
  expect(sorted(mesh)).toEqual(sorted(makePeriodic({ ...mesh, periodic: [] }, periods)));
}

/** The flux of the position vector through an oriented curve in the plane or surface in space. */
export function positionFlux(mesh) {
  const points = pointsOf(mesh);
  const flux = ([a, b, c]) =>
    c
      ? sum(
          a.map((x, i) => x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])),
        ) / 2
      : a[0] * b[1] - a[1] * b[0];
  return sum(
    allCells(mesh).map((cell) => flux(cornersOf(mesh, cell).map((vertex) => points[vertex]))),
  );
}

/** The point of a cell with these barycentric coordinates. */
export function pointAt(mesh, { cell, barycentric }) {
  const n = mesh.spaceDimension;
  const corners = cornersOf(mesh, cell);
  return Array.from({ length: n }, (_, k) =>
    sum(corners.map((vertex, i) => barycentric[i] * mesh.vertices[n * vertex + k])),
  );
}

/** The worst shape ratio after each of thirty rounds towards a vertex, some of them uniform. */
export function ratiosTowards(first, vertex, uniformRounds) {
  let mesh = first;
  return Array.from({ length: 30 }, (_, round) => {
    mesh = (
      uniformRounds.includes(round)
        ? refineUniformly(mesh)
        : refine(mesh, cellsAround(mesh, vertex))
    ).mesh;
    return quality(mesh).shapeRatio.worst;
  });
}
