import { lengthened } from '../indices.js';
import { MeshError } from '../mesh-error.js';
import type { BisectionHistory, Mesh } from '../mesh.js';
import { CHILD_MARKINGS, edgeEnd } from './marking.js';

/**
 * The bisections behind a mesh, as binary trees. Nodes below the mesh's `cellCount` are its cells.
 * The others are their ancestors, each numbered above its children.
 */
export interface Forest {
  readonly nodeCount: number;
  /** `dimension + 1` vertices per node. */
  readonly simplices: Int32Array;
  readonly markings: Uint16Array;
  readonly generations: Uint16Array;
  /** Each node's parent, or -1 for a cell of the first mesh. */
  readonly parents: Int32Array;
  /** The vertex that bisected each node, or -1 for a cell. */
  readonly midpoints: Int32Array;
}

/** Rebuilds the ancestors: markings on the way down from the roots, vertices on the way back. */
export function bisectionForest(mesh: Mesh, history: BisectionHistory): Forest {
  const { cellCount, dimension } = mesh;
  const width = dimension + 1;
  const nodeCount = 2 * cellCount - history.rootMarkings.length;
  const damaged = (): MeshError => new MeshError("The mesh's bisection history is damaged.");
  if (nodeCount < cellCount) throw damaged();
  const simplices = lengthened(mesh.cells, width * nodeCount);
  const markings = lengthened(history.markings, nodeCount);
  const generations = lengthened(history.generations, nodeCount);
  const parents = new Int32Array(nodeCount).fill(-1);
  const midpoints = new Int32Array(nodeCount).fill(-1);
  let nextCell = 0;
  let nextAncestor = cellCount;

  const rebuild = (marking: number, generation: number): number => {
    if (nextCell === cellCount || generations[nextCell] < generation) throw damaged();
    if (generations[nextCell] === generation) return nextCell++;
    const first = rebuild(CHILD_MARKINGS[dimension][2 * marking], generation + 1);
    const second = rebuild(CHILD_MARKINGS[dimension][2 * marking + 1], generation + 1);
    const node = nextAncestor++;
    const replaced = edgeEnd(marking, 1);
    for (let k = 0; k < width; k++) {
      simplices[width * node + k] = simplices[width * (k === replaced ? second : first) + k];
    }
    midpoints[node] = simplices[width * first + replaced];
    markings[node] = marking;
    generations[node] = generation;
    parents[first] = parents[second] = node;
    return node;
  };
  for (const marking of history.rootMarkings) rebuild(marking, 0);
  if (nextCell < cellCount) throw damaged();
  return { nodeCount, simplices, markings, generations, parents, midpoints };
}
