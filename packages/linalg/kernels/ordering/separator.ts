// The multilevel search for a small vertex separator: coarsen, cut, then refine on the way back.
import { Span } from '../span';
import { contract, matchHeavyEdges } from './coarsening';
import { flood, Graph, LEFT, RIGHT, SEPARATOR } from './graph';
import { refine } from './refinement';
import { Workspace } from './workspace';

const COARSEST_SIZE = 60;
/** The cuts that are tried on the coarsest graph. */
const SEEDS = 2;
/** The search is repeated from the level at which the graph has shrunk this much. */
const RETRY_SHRINKAGE = 50;
const RETRIES = 4;

/** Fills `sides` with a dissection of the graph. */
export function separate(graph: Graph, sides: Span<i32>, workspace: Workspace): void {
  if (splitComponents(graph, sides, workspace)) return;
  search(graph, sides, graph.size / RETRY_SHRINKAGE, workspace);
}

/** Deals each connected component to the lighter side. Says whether there were several. */
function splitComponents(graph: Graph, sides: Span<i32>, workspace: Workspace): bool {
  const top = workspace.top;
  const queue = workspace.words(graph.size);
  for (let v = 0; v < graph.size; v++) sides[v] = SEPARATOR;
  let excess = 0;
  for (let v = 0; v < graph.size; v++) {
    if (sides[v] != SEPARATOR) continue;
    if (excess <= 0) excess += flood(graph, sides, v, LEFT, graph.totalWeight, queue);
    else excess -= flood(graph, sides, v, RIGHT, graph.totalWeight, queue);
  }
  workspace.top = top;
  return excess < graph.totalWeight;
}

/**
 * Dissects a connected graph, and returns the cost. The first level with at most `retrySize`
 * vertices takes the best of several attempts, which are cheap there.
 */
function search(graph: Graph, sides: Span<i32>, retrySize: i32, workspace: Workspace): f64 {
  const coarsest = graph.size <= COARSEST_SIZE;
  if (!coarsest && graph.size > retrySize) return viaCoarser(graph, sides, retrySize, workspace);

  const top = workspace.top;
  const trial = workspace.words(graph.size);
  let bestCost = Infinity;
  for (let attempts = coarsest ? SEEDS : RETRIES; attempts > 0; attempts--) {
    const cost = coarsest ? grow(graph, trial, workspace) : viaCoarser(graph, trial, 0, workspace);
    if (cost >= bestCost) continue;
    bestCost = cost;
    sides.copy(trial, graph.size);
  }
  workspace.top = top;
  return bestCost;
}

/** Refines the dissection of a coarser graph, if one can be had; else cuts this one directly. */
function viaCoarser(graph: Graph, sides: Span<i32>, retrySize: i32, workspace: Workspace): f64 {
  const size = graph.size;
  // Room for a coarse graph as large as this one, and for the work on it.
  if (workspace.freeWords < 2 * graph.edgeCount + 16 * size) return grow(graph, sides, workspace);

  const top = workspace.top;
  const partner = workspace.words(size);
  const maxWeight = 2 + (2 * graph.totalWeight) / COARSEST_SIZE;
  const pairs = matchHeavyEdges(graph, maxWeight, partner, workspace);
  if (pairs > size - size / 10) {
    workspace.top = top;
    return grow(graph, sides, workspace);
  }
  const coarseOf = workspace.words(size);
  const coarseSides = workspace.words(pairs);
  search(contract(graph, partner, pairs, coarseOf, workspace), coarseSides, retrySize, workspace);
  for (let v = 0; v < size; v++) sides[v] = coarseSides[coarseOf[v]];
  workspace.top = top;
  return refine(graph, sides, workspace);
}

/** Grows LEFT from a random vertex to half the weight, and refines its rim as the separator. */
function grow(graph: Graph, sides: Span<i32>, workspace: Workspace): f64 {
  const top = workspace.top;
  for (let v = 0; v < graph.size; v++) sides[v] = SEPARATOR;
  const seed = workspace.random(graph.size);
  flood(graph, sides, seed, LEFT, graph.totalWeight / 2, workspace.words(graph.size));
  workspace.top = top;
  for (let v = 0; v < graph.size; v++) {
    if (sides[v] == SEPARATOR && !touchesLeft(graph, sides, v)) sides[v] = RIGHT;
  }
  return refine(graph, sides, workspace);
}

function touchesLeft(graph: Graph, sides: Span<i32>, v: i32): bool {
  for (let k = graph.start[v]; k < graph.start[v + 1]; k++) {
    if (sides[graph.edges[k].to] == LEFT) return true;
  }
  return false;
}
