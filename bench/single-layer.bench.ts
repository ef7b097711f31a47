import { boundarySpace, type OperatorOptions, singleLayer } from 'larmor/bem';
import { boundary, box, type Mesh, refineUniformly } from 'larmor/mesh';
import { bestOf, peakMegabytes, report } from './report.js';

/** The surface of a cube in 192 n² triangles. */
function cube(n: number): Mesh {
  const coarse = boundary(box([1, 1, 1], { divisions: [n, n, n] })).mesh;
  return refineUniformly(refineUniformly(coarse).mesh).mesh;
}

function measure(
  mesh: Mesh,
  options: OperatorOptions,
): { setUp: number; product: number; bytes: number } {
  const space = boundarySpace(mesh, 'P0');
  const start = performance.now();
  const V = singleLayer(space, options);
  const setUp = (performance.now() - start) / 1000;
  const [x, y] = [new Float64Array(V.columnCount).fill(1), new Float64Array(V.rowCount)];
  return { setUp, product: bestOf(5, () => V.apply(x, y)), bytes: V.bytes };
}

const dense = measure(cube(4), { storage: 'dense', threads: 1 });
report('Dense P0, 3072 triangles, one thread: set-up', dense.setUp, 's');

const [small, large] = [10, 32].map((n) => {
  const mesh = cube(n);
  const figures = measure(mesh, { threads: 2 });
  const name = `Compressed P0, ${mesh.cellCount} triangles`;
  report(`${name}: set-up`, figures.setUp, 's', n === 32 ? { atMost: 60 } : undefined);
  report(`${name}: product`, 1000 * figures.product, 'ms');
  report(`${name}: operator`, figures.bytes / 1e6, 'MB');
  return figures;
});
report('Peak memory', peakMegabytes(), 'MB', { atMost: 2000 });

// The larger cube has 10.24 times the triangles.
const growth = (key: keyof typeof small): number => large[key] / small[key] / 1.024;
report('Set-up time for ten times the triangles', growth('setUp'), 'times', { atMost: 13 });
report('Memory for ten times the triangles', growth('bytes'), 'times', { atMost: 12 });
