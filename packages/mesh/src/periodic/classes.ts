import { cached } from '../cached.js';
import type { Mesh } from '../mesh.js';
import { edgeTable } from '../topology/adjacency.js';
import { joinRows, type VertexClasses } from '../topology/components.js';
import { findFace } from '../topology/face-table.js';

const vertexClasses = cached((mesh: Mesh) =>
  joinRows(
    mesh.vertexCount,
    mesh.periodic.map(({ pairs }) => pairs),
    2,
  ),
);

/**
 * The vertices that periodicity makes one, such as the eight corners of a box that is periodic along
 * every axis. Cells keep their own vertices, so a cell may hold two of one class.
 */
export function periodicClasses(mesh: Mesh): VertexClasses {
  return vertexClasses(mesh);
}

/**
 * The class of each edge under periodicity. It does not follow from the classes of its ends: in a
 * box one cell thick, different edges join the same two.
 */
export function periodicEdgeClasses(mesh: Mesh): Int32Array {
  const table = edgeTable(mesh);
  const links = mesh.periodic.map(({ pairs: vertexPairs }) => {
    const images = new Int32Array(mesh.vertexCount).fill(-1);
    for (let i = 0; i < vertexPairs.length; i += 2) images[vertexPairs[i]] = vertexPairs[i + 1];
    const pairs: number[] = [];
    for (let edge = 0; edge < table.count; edge++) {
      const image = findFace(
        table,
        images[table.vertices[2 * edge]],
        images[table.vertices[2 * edge + 1]],
      );
      if (image >= 0) pairs.push(edge, image);
    }
    return Int32Array.from(pairs);
  });
  return joinRows(table.count, links, 2).ofVertex;
}
