import { LOCAL_EDGES, type Points, squaredDistance } from '../simplex.js';

/** Children, as lists of a simplex's nodes: its vertices, then the midpoints of its local edges. */
type Pattern = readonly (readonly number[])[];

// Children keep the orientation. Similar ones also keep the local numbering, and so the marking.
const INTERVAL: Pattern = [[0, 2], [2, 1]]; // prettier-ignore
const TRIANGLE: Pattern = [[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]]; // prettier-ignore
const CORNERS: Pattern = [[0, 4, 5, 6], [4, 1, 7, 8], [5, 7, 2, 9], [6, 8, 9, 3]]; // prettier-ignore

/** Pattern e cuts the inner octahedron from the midpoint of edge e to that of edge 5 - e. */
const TETRAHEDRON: readonly Pattern[] = [
  [5, 6, 8, 7],
  [4, 7, 9, 6],
  [4, 5, 9, 8],
].map((ring, edge) => [
  ...CORNERS,
  ...ring.map((node, k) => [4 + edge, 9 - edge, node, ring[(k + 1) % 4]]),
]);

/** Squared lengths that differ by less than this factor tie. */
const TIE = 1 + 1e-10;

function squaredLength(points: Points, vertices: Int32Array, edge: number): number {
  return squaredDistance(
    points,
    vertices[LOCAL_EDGES[3][edge][0]],
    vertices[LOCAL_EDGES[3][edge][1]],
  );
}

/**
 * The octahedron's shortest diagonal, which joins the opposite edges with the greatest sum of
 * squares. Of two such pairs it takes the more equal one: a Kuhn simplex then has eight like itself.
 */
function shortestDiagonal(points: Points, vertices: Int32Array): number {
  let best = 0;
  let bestSum = 0;
  let bestLonger = 0;
  for (let edge = 0; edge < 3; edge++) {
    const one = squaredLength(points, vertices, edge);
    const other = squaredLength(points, vertices, 5 - edge);
    const sum = one + other;
    const longer = Math.max(one, other);
    if (sum > TIE * bestSum || (TIE * sum > bestSum && TIE * longer < bestLonger)) {
      best = edge;
      bestSum = sum;
      bestLonger = longer;
    }
  }
  return best;
}

/** The regular division of the simplex with these vertices into 2, 4 or 8. */
export function redPattern(points: Points, dimension: number, vertices: Int32Array): Pattern {
  if (dimension === 3) return TETRAHEDRON[shortestDiagonal(points, vertices)];
  return dimension === 2 ? TRIANGLE : INTERVAL;
}
