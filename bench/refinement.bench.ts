import {
  box,
  cellCentroids,
  coarsen,
  createMesh,
  locate,
  markDoerfler,
  type Mesh,
  rectangle,
  refine,
  refineUniformly,
} from 'larmor/mesh';
import { bestOf, report } from './report.js';

/** The cells whose centroids lie in a ball around the origin. */
function cellsWithin(mesh: Mesh, radius: number): Int32Array {
  const n = mesh.spaceDimension;
  const centroids = cellCentroids(mesh);
  const isInside = (cell: number): boolean =>
    Math.hypot(...centroids.subarray(n * cell, n * (cell + 1))) < radius;
  return new Int32Array(mesh.cellCount).map((_, cell) => cell).filter(isInside);
}

/** Moves the vertices off their grid, so that the closure has to cope with any longest edge. */
function perturbed(mesh: Mesh, divisions: number): Mesh {
  const vertices = mesh.vertices.map((x, i) => x + (0.2 / divisions) * Math.sin(i * i));
  return createMesh({ ...mesh, vertices });
}

/** Times the third step of an adaptive loop. Only the net gain in cells counts as new. */
function localRefinement(first: Mesh): { seconds: number; added: number; fine: Mesh } {
  let mesh = first;
  for (let step = 0; step < 2; step++) mesh = refine(mesh, cellsWithin(mesh, 0.4)).mesh;
  const marked = cellsWithin(mesh, 0.4);
  let fine = mesh;
  const seconds = bestOf(5, () => (fine = refine(mesh, marked).mesh));
  return { seconds, added: fine.cellCount - mesh.cellCount, fine };
}

function measureRefinement(
  cells: string,
  target: number,
  grid: (divisions: number) => Mesh,
  [small, large]: readonly number[],
): void {
  const rate = 'million/s';
  const { seconds, added, fine } = localRefinement(grid(large));
  report(`Local bisection, ${added} new ${cells}`, added / seconds / 1e6, rate, {
    atLeast: target,
  });
  const tenth = localRefinement(grid(small));
  const growth = (10 * (seconds / added)) / (tenth.seconds / tenth.added);
  report(`Time for ten times the ${cells}`, growth, 'times', { atMost: 13 });
  const rough = localRefinement(perturbed(grid(large), large));
  report(
    `Local bisection, perturbed grid, ${rough.added} new ${cells}`,
    rough.added / rough.seconds / 1e6,
    rate,
    { atLeast: target },
  );

  const everything = cellsWithin(fine, Infinity);
  const removed = fine.cellCount - coarsen(fine, everything).mesh.cellCount;
  report(
    `Coarsening, ${removed} fewer ${cells}`,
    removed / bestOf(3, () => coarsen(fine, everything)) / 1e6,
    rate,
  );
  const coarse = grid(large);
  const gained = (2 ** coarse.dimension - 1) * coarse.cellCount;
  report(
    `Uniform refinement, ${gained} new ${cells}`,
    gained / bestOf(3, () => refineUniformly(coarse)) / 1e6,
    rate,
  );
}

measureRefinement('triangles', 2, (n) => rectangle([1, 1], { divisions: [n, n] }), [158, 500]);
measureRefinement('tetrahedra', 1, (n) => box([1, 1, 1], { divisions: [n, n, n] }), [20, 43]);

const cube = box([1, 1, 1], { divisions: [55, 55, 55] });
report(
  `createMesh, ${cube.cellCount} tetrahedra`,
  bestOf(3, () => createMesh(cube)),
  's',
  { atMost: 1 },
);
report(
  'Its search tree',
  bestOf(3, () => locate({ ...cube }, [0, 0, 0])),
  's',
);
const locateMany = (): void => {
  for (let i = 0; i < 1e5; i++)
    locate(cube, [Math.sin(i) / 2, Math.sin(2.1 * i) / 2, Math.sin(3.7 * i) / 2]);
};
report('Locating a point in it', bestOf(3, locateMany) * 10, 'µs');
const indicators = new Float64Array(1e6).map((_, i) => Math.sin(i * i) ** 2);
report(
  'Dörfler marking of a million cells',
  bestOf(3, () => markDoerfler(indicators, 0.5)),
  's',
);
