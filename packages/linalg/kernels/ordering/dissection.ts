import { Table } from '../span';
import { Graph, LEFT, RIGHT, SEPARATOR } from './graph';
import { minimumDegree } from './minimum-degree';
import { Ordering, Part } from './part';
import { separate } from './separator';
import { Workspace } from './workspace';

/** Parts up to this size are not dissected further. */
const LEAF_SIZE = 200;

/** The scratch words for the part at `first`: enough for its bit rows, or for its coarse graphs. */
export function dissectionScratch(ordering: Ordering, first: i32, size: i32): f64 {
  let edges = 0;
  for (let i = first; i < first + size; i++) {
    edges += ordering.start[ordering.order[i] + 1] - ordering.start[ordering.order[i]];
  }
  return 8 * f64(edges) + 32 * f64(size) + 256;
}

/** Orders one part for good if it is small, and otherwise as left, right and separator. */
export function dissect(task: i32, thread: i32, ordering: Ordering, parts: Table<Part>): void {
  const part = parts[task];
  const workspace = Workspace.over(part.scratch, part.scratchWords);
  if (part.size <= LEAF_SIZE) {
    minimumDegree(ordering, part, ordering.marks.from(thread * ordering.size), workspace);
    return;
  }
  const sides = workspace.words(part.size);
  separate(subgraph(ordering, part, workspace), sides, workspace);

  const vertices = workspace.words(part.size);
  vertices.copy(ordering.order.from(part.first), part.size);
  let position = part.first;
  for (let side = LEFT; side <= SEPARATOR; side++) {
    const first = position;
    for (let i = 0; i < part.size; i++) if (sides[i] == side) ordering.put(vertices[i], position++);
    if (side == LEFT) part.leftSize = position - first;
    if (side == RIGHT) part.rightSize = position - first;
  }
}

/** The graph among a part's vertices, with unit weights. */
function subgraph(ordering: Ordering, part: Part, workspace: Workspace): Graph {
  const graph = Graph.open(part.size, part.size, workspace);
  const edges = graph.edges;
  let next = 0;
  for (let i = 0; i < part.size; i++) {
    const v = ordering.order[part.first + i];
    for (let k = ordering.start[v], end = ordering.start[v + 1]; k < end; k++) {
      const to = ordering.positions[ordering.neighbours[k]] - part.first;
      if (to >= part.size) continue;
      edges[next].to = to;
      edges[next++].weight = 1;
    }
    graph.weights[i] = 1;
    graph.start[i + 1] = next;
  }
  graph.close(workspace);
  return graph;
}
