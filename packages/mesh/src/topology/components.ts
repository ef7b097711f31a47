import { cached } from '../cached.js';
import { range } from '../indices.js';
import type { Mesh } from '../mesh.js';

/** A partition of the vertices into classes, numbered in the order of their lowest vertex. */
export interface VertexClasses {
  readonly count: number;
  /** The class of each vertex. */
  readonly ofVertex: Int32Array;
}

/** The finest partition in which each row of the tables lies in one class, by union-find. */
export function joinRows(
  vertexCount: number,
  tables: readonly Int32Array[],
  width: number,
): VertexClasses {
  // Every link leads to a lower vertex, so a class's root is its lowest.
  const link = range(vertexCount);
  const root = (vertex: number): number => {
    for (; link[vertex] !== vertex; vertex = link[vertex]) link[vertex] = link[link[vertex]];
    return vertex;
  };
  for (const table of tables) {
    for (let row = 0; row < table.length; row += width) {
      for (let k = 1; k < width; k++) {
        const a = root(table[row]);
        const b = root(table[row + k]);
        link[Math.max(a, b)] = Math.min(a, b);
      }
    }
  }
  const ofVertex = new Int32Array(vertexCount);
  let count = 0;
  for (let v = 0; v < vertexCount; v++) ofVertex[v] = link[v] === v ? count++ : ofVertex[link[v]];
  return { count, ofVertex };
}

const components = cached((mesh: Mesh) =>
  joinRows(mesh.vertexCount, [mesh.cells], mesh.dimension + 1),
);

/** The separate bodies of a mesh. Cells that share a vertex are connected. */
export function connectedComponents(mesh: Mesh): VertexClasses {
  return components(mesh);
}
