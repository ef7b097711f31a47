import { Span } from '../span';
import { Graph } from './graph';
import { Workspace } from './workspace';

/** Vertices are visited in an order that is random only this far, which keeps the cache warm. */
const SHUFFLE_REACH = 16;

/**
 * Pairs each vertex with the free neighbour across its heaviest edge, or else with itself. No pair
 * outweighs `maxWeight`. Returns the number of pairs.
 */
export function matchHeavyEdges(
  graph: Graph,
  maxWeight: i32,
  partner: Span<i32>,
  workspace: Workspace,
): i32 {
  const top = workspace.top;
  const visits = workspace.words(graph.size);
  for (let v = 0; v < graph.size; v++) {
    const other = v - workspace.random(min(v + 1, SHUFFLE_REACH));
    visits[v] = visits[other];
    visits[other] = v;
    partner[v] = -1;
  }
  const edges = graph.edges;
  const weights = graph.weights;
  let pairs = 0;
  for (let i = 0; i < graph.size; i++) {
    const v = visits[i];
    if (partner[v] >= 0) continue;
    const room = maxWeight - weights[v];
    let best = v;
    let heaviest = 0;
    for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
      const u = edges[k].to;
      if (edges[k].weight > heaviest && partner[u] < 0 && weights[u] <= room) {
        best = u;
        heaviest = edges[k].weight;
      }
    }
    partner[v] = best;
    partner[best] = v;
    pairs++;
  }
  workspace.top = top;
  return pairs;
}

/** The graph of the pairs. `coarseOf` receives each vertex's pair. */
export function contract(
  graph: Graph,
  partner: Span<i32>,
  pairs: i32,
  coarseOf: Span<i32>,
  workspace: Workspace,
): Graph {
  for (let v = 0, pair = 0; v < graph.size; v++) {
    coarseOf[v] = partner[v] >= v ? pair++ : coarseOf[partner[v]];
  }
  const latestEdge = workspace.filled(pairs, -1);
  const coarse = Graph.open(pairs, graph.totalWeight, workspace);
  for (let v = 0; v < graph.size; v++) {
    if (partner[v] < v) continue;
    const pair = coarseOf[v];
    coarse.weights[pair] = 0;
    coarse.start[pair + 1] = coarse.start[pair];
    absorb(graph, v, coarse, coarseOf, latestEdge);
    if (partner[v] != v) absorb(graph, partner[v], coarse, coarseOf, latestEdge);
  }
  coarse.close(workspace);
  return coarse;
}

/** Adds the weight and the edges of v to its pair, which is the last vertex of `coarse` so far. */
// @inline
function absorb(
  graph: Graph,
  v: i32,
  coarse: Graph,
  coarseOf: Span<i32>,
  latestEdge: Span<i32>,
): void {
  const pair = coarseOf[v];
  const fineEdges = graph.edges;
  const edges = coarse.edges;
  const first = coarse.start[pair];
  let next = coarse.start[pair + 1];
  for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
    const to = coarseOf[fineEdges[k].to];
    if (to == pair) continue;
    if (latestEdge[to] >= first) {
      edges[latestEdge[to]].weight += fineEdges[k].weight;
    } else {
      edges[next].to = to;
      edges[next].weight = fineEdges[k].weight;
      latestEdge[to] = next++;
    }
  }
  coarse.start[pair + 1] = next;
  coarse.weights[pair] += graph.weights[v];
}
