import { Matrix } from 'ml-matrix';
import { seededRandom } from '../../../test/support/random.js';
import { CsrMatrix } from '../src/index.js';

/** The matrix of a list of [row, column, value]. */
export const fromEntries = (rowCount, columnCount, entries) =>
  CsrMatrix.fromTriplets(rowCount, columnCount, ...[0, 1, 2].map((k) => entries.map((e) => e[k])));

export const fromRows = (rows) =>
  fromEntries(
    rows.length,
    rows[0].length,
    rows.flatMap((row, i) => row.map((value, j) => [i, j, value])),
  );

export function toDense({ rowCount, columnCount, rowStart, columns, values }) {
  const dense = new Matrix(rowCount, columnCount);
  for (let i = 0; i < rowCount; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) dense.set(i, columns[k], values[k]);
  }
  return dense;
}

export const identity = (n, value = 1) => CsrMatrix.diagonal(new Float64Array(n).fill(value));

/** The Laplacian of a graph with edges [u, v, weight]. It is singular. */
export const graphLaplacian = (n, edges) =>
  fromEntries(
    n,
    n,
    edges.flatMap(([u, v, w = 1]) => [
      [u, u, w],
      [v, v, w],
      [u, v, -w],
      [v, u, -w],
    ]),
  );

export function gridEdges(...sizes) {
  const n = sizes.reduce((a, b) => a * b);
  const edges = [];
  let stride = 1;
  for (const size of sizes) {
    for (let v = 0; v < n; v++) {
      if (Math.floor(v / stride) % size < size - 1) edges.push([v, v + stride]);
    }
    stride *= size;
  }
  return edges;
}

/** The difference Laplacian on the inner points of a grid, with zero boundary values. */
export function dirichletLaplacian(...sizes) {
  const n = sizes.reduce((a, b) => a * b);
  const couplings = gridEdges(...sizes).flatMap(([u, v]) => [
    [u, v, -1],
    [v, u, -1],
  ]);
  return fromEntries(n, n, couplings).add(identity(n, 2 * sizes.length));
}

export function randomEdges(n, count, seed) {
  const random = seededRandom(seed);
  const vertex = () => Math.floor(n * random());
  return Array.from({ length: count }, () => [vertex(), vertex(), 0.1 + random()]);
}

/** max |x − y| / max |y| */
export function relativeError(x, y) {
  const largest = (values) => values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  return largest(x.map((value, i) => value - y[i])) / largest(y);
}
