import { type IndexLists, rowsHolding, selectRows } from '../indices.js';
import type { Mesh } from '../mesh.js';
import { simplexMeasure } from '../simplex.js';
import type { Forest } from './forest.js';

/**
 * For each vertex, those that cannot stay without it: the midpoints of the children that it made,
 * and its periodic images. Snapping can invert an ancestor that no mesh ever held. To skip that one,
 * its midpoint takes its parent's along.
 */
function dependants(mesh: Mesh, { nodeCount, simplices, parents, midpoints }: Forest): IndexLists {
  const pairEnds = mesh.periodic.reduce((sum, { pairs }) => sum + pairs.length, 0);
  const from = new Int32Array(2 * (nodeCount - mesh.cellCount) + pairEnds);
  const to = new Int32Array(from.length);
  let count = 0;
  const link = (vertex: number, dependant: number): void => {
    from[count] = vertex;
    to[count++] = dependant;
  };
  for (let node = mesh.cellCount; node < nodeCount; node++) {
    if (parents[node] < 0) continue;
    const inverted = simplexMeasure(mesh, simplices, mesh.dimension + 1, node) <= 0;
    link(midpoints[parents[node]], midpoints[node]);
    if (inverted) link(midpoints[node], midpoints[parents[node]]);
  }
  for (const { pairs } of mesh.periodic) pairs.forEach((vertex, i) => link(vertex, pairs[i ^ 1]));
  const { first, items } = rowsHolding(from.subarray(0, count), 1, mesh.vertexCount);
  return { first, items: selectRows(to, 1, items) };
}

/**
 * Tarjan's algorithm without recursion. It passes each strongly connected component to `visit`, as
 * a stretch of a work array, after all those that the component leads to.
 */
function forEachComponent(
  { first, items }: IndexLists,
  visit: (nodes: Int32Array, from: number, to: number) => void,
): void {
  const count = first.length - 1;
  const nextItem = first.slice();
  const path = new Int32Array(count);
  const open = new Int32Array(count);
  // The lowest place in `open` that a node reaches: -1 before it is found, `count` once it is done.
  const reach = new Int32Array(count).fill(-1);
  let openCount = 0;
  let depth = 0;
  const enter = (node: number): void => {
    reach[node] = openCount;
    open[openCount++] = path[depth++] = node;
  };
  for (let start = 0; start < count; start++) {
    if (reach[start] < 0) enter(start);
    while (depth > 0) {
      const node = path[depth - 1];
      if (nextItem[node] < first[node + 1]) {
        const target = items[nextItem[node]];
        if (reach[target] < 0) {
          enter(target);
        } else {
          reach[node] = Math.min(reach[node], reach[target]);
          nextItem[node]++;
        }
        continue;
      }
      depth--;
      const place = reach[node];
      if (open[place] !== node) continue;
      visit(open, place, openCount);
      while (openCount > place) reach[open[--openCount]] = count;
    }
  }
}

/**
 * The round of coarsening, from 1, in which each vertex can go. It is Infinity for vertices of the
 * first mesh, and where an unmarked cell would have to merge.
 *
 * A vertex goes one round after its dependants. Neighbouring tetrahedra can bisect edges in different
 * orders, so vertices can depend on one another in a cycle. Those go together.
 */
export function removalRounds(mesh: Mesh, forest: Forest, marked: Int32Array): Float64Array {
  const { nodeCount, parents, midpoints } = forest;
  const rounds = new Float64Array(mesh.vertexCount).fill(Infinity);
  for (let node = mesh.cellCount; node < nodeCount; node++) rounds[midpoints[node]] = 0;
  for (let cell = 0, next = 0; cell < mesh.cellCount; cell++) {
    if (next < marked.length && marked[next] === cell) next++;
    else if (parents[cell] >= 0) rounds[midpoints[parents[cell]]] = Infinity;
  }
  const graph = dependants(mesh, forest);
  forEachComponent(graph, (vertices, from, to) => {
    let latest = 0;
    for (let i = from; i < to; i++) {
      const vertex = vertices[i];
      latest = Math.max(latest, rounds[vertex]);
      for (let k = graph.first[vertex]; k < graph.first[vertex + 1]; k++)
        latest = Math.max(latest, rounds[graph.items[k]]);
    }
    for (let i = from; i < to; i++) rounds[vertices[i]] = latest + 1;
  });
  return rounds;
}
