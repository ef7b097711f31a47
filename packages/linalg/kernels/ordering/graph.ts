import { Span, Table } from '../span';
import { Workspace } from './workspace';

/** The places of a vertex in a dissection. No edge joins LEFT to RIGHT. */
export const LEFT = 0;
export const RIGHT = 1;
export const SEPARATOR = 2;

/** An edge as one of its ends sees it. It weighs as much as the original edges it stands for. */
@unmanaged
export class Edge {
  to: i32;
  weight: i32;
}

/**
 * An undirected graph with weights. Vertex v owns the edges from `start[v]` up to `start[v + 1]`.
 */
@unmanaged
export class Graph {
  size: i32;
  totalWeight: i32;
  weights: Span<i32>;
  start: Span<i32>;
  edges: Table<Edge>;

  /** A graph whose edges lie open-ended at the top of the workspace until `close`. */
  static open(size: i32, totalWeight: i32, workspace: Workspace): Graph {
    const graph = workspace.record<Graph>();
    graph.size = size;
    graph.totalWeight = totalWeight;
    graph.weights = workspace.words(size);
    graph.start = workspace.words(size + 1);
    graph.start[0] = 0;
    graph.edges = changetype<Table<Edge>>(workspace.top);
    return graph;
  }

  close(workspace: Workspace): void {
    workspace.words(2 * this.edgeCount);
  }

  get edgeCount(): i32 {
    return this.start[this.size];
  }
}

/**
 * Searches breadth first from `seed` through SEPARATOR vertices and moves them to `side`, until
 * their weight reaches `goal` or none is in reach. Returns that weight.
 */
export function flood(
  graph: Graph,
  sides: Span<i32>,
  seed: i32,
  side: i32,
  goal: i32,
  queue: Span<i32>,
): i32 {
  let weight = graph.weights[seed];
  sides[seed] = side;
  queue[0] = seed;
  for (let head = 0, tail = 1; head < tail; head++) {
    const v = queue[head];
    for (let k = graph.start[v]; k < graph.start[v + 1] && weight < goal; k++) {
      const u = graph.edges[k].to;
      if (sides[u] != SEPARATOR) continue;
      sides[u] = side;
      weight += graph.weights[u];
      queue[tail++] = u;
    }
  }
  return weight;
}
