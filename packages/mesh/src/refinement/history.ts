import { MeshError } from '../mesh-error.js';
import type { BisectionHistory, Mesh } from '../mesh.js';
import { periodicEdgeClasses } from '../periodic/classes.js';
import { LOCAL_EDGES, squaredDistance } from '../simplex.js';
import { edges } from '../topology/adjacency.js';
import { edgeMarking, tetrahedronMarking, triangleMarking } from './marking.js';

/** Rounds to 24 bits, without the narrow range of `Math.fround` (Veltkamp's splitting). */
function roundOff(x: number): number {
  const spread = x * (2 ** 29 + 1);
  return spread - (spread - x);
}

/**
 * A strict order of the edges by length. Periodic images rank alike. Lengths that differ by rounding
 * errors tie, so the order does not depend on the unit.
 */
function edgeOrder(mesh: Mesh): (edge: number, other: number) => boolean {
  const { count, vertices } = edges(mesh);
  const classes = periodicEdgeClasses(mesh);
  const lengths = new Float64Array(count);
  let longest = 0;
  for (let edge = 0; edge < count; edge++) {
    lengths[classes[edge]] = squaredDistance(mesh, vertices[2 * edge], vertices[2 * edge + 1]);
    longest = Math.max(longest, lengths[classes[edge]]);
  }
  for (let i = 0; i < count; i++) lengths[i] = roundOff(lengths[i] / longest);
  return (edge, other) => {
    const a = classes[edge];
    const b = classes[other];
    if (lengths[a] !== lengths[b]) return lengths[a] > lengths[b];
    return a === b ? edge > other : a > b;
  };
}

/** Marks the longest edge of every cell and face, which neighbours agree on in any mesh. */
function longestEdgeMarkings(mesh: Mesh): Uint16Array {
  const markings = new Uint16Array(mesh.cellCount);
  if (mesh.dimension === 1) return markings.fill(edgeMarking(0, 1));
  const { ofCell } = edges(mesh);
  const isLonger = edgeOrder(mesh);
  const local = LOCAL_EDGES[mesh.dimension];
  let cell = 0;
  const longestAvoiding = (vertex: number): number => {
    const start = local.length * cell;
    let best = -1;
    for (let edge = 0; edge < local.length; edge++) {
      if (local[edge][0] === vertex || local[edge][1] === vertex) continue;
      if (best < 0 || isLonger(ofCell[start + edge], ofCell[start + best])) best = edge;
    }
    return best;
  };
  const peakOf = (face: number): number => {
    const marked = local[longestAvoiding(face)];
    return 6 - face - marked[0] - marked[1];
  };
  for (; cell < mesh.cellCount; cell++) {
    const edge = longestAvoiding(-1);
    markings[cell] =
      mesh.dimension === 2
        ? triangleMarking(edge)
        : tetrahedronMarking(local[edge][0], local[edge][1], peakOf);
  }
  return markings;
}

/** The history of a first mesh with these markings. */
export function startHistory(markings: Uint16Array): BisectionHistory {
  return { rootMarkings: markings, markings, generations: new Uint16Array(markings.length) };
}

/** The mesh's history, or a new one that bisects longest edges first. */
export function historyOf(mesh: Mesh): BisectionHistory {
  const { history, cellCount } = mesh;
  if (!history) return startHistory(longestEdgeMarkings(mesh));
  if (history.markings.length !== cellCount || history.generations.length !== cellCount) {
    throw new MeshError("The mesh's bisection history belongs to other cells.");
  }
  return history;
}
