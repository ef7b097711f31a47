import { cached } from '../cached.js';
import type { Mesh } from '../mesh.js';
import { LOCAL_EDGES, LOCAL_FACETS } from '../simplex.js';
import { type FaceTable, faceTable } from './face-table.js';

/** The edges of a mesh. */
export interface Edges {
  readonly count: number;
  /** Two vertices per edge, ascending. */
  readonly vertices: Int32Array;
  /**
   * The edges of each cell. A triangle's edge i is opposite its vertex i; a tetrahedron's join its
   * vertices 01, 02, 03, 12, 13, 23.
   */
  readonly ofCell: Int32Array;
}

/** The facets of a mesh: the vertices, edges or triangles that bound its cells. */
export interface Facets {
  readonly count: number;
  /** `dimension` vertices per facet, ascending. */
  readonly vertices: Int32Array;
  /** `dimension + 1` facets per cell; facet i is opposite vertex i. */
  readonly ofCell: Int32Array;
  /** Two cells per facet, ascending; the second is -1 on the boundary. A junction lists its first two. */
  readonly cells: Int32Array;
}

// The caches are keyed by the cell array, which meshes that differ only in their groups share.
const facetTables = new WeakMap<Int32Array, FaceTable & Facets>();

/** The facets, in a table that can be searched. */
export function facetTable({ cells, dimension, vertexCount }: Mesh): FaceTable & Facets {
  const known = facetTables.get(cells);
  if (known) return known;
  const width = dimension + 1;
  const table = faceTable(cells, width, LOCAL_FACETS[dimension], vertexCount);
  const { ofCell } = table;
  const owners = new Int32Array(2 * table.count).fill(-1);
  for (let cell = 0, slot = 0; slot < ofCell.length; cell++) {
    for (let local = 0; local < width; local++) {
      const at = 2 * ofCell[slot++];
      if (owners[at] < 0) owners[at] = cell;
      else if (owners[at + 1] < 0) owners[at + 1] = cell;
    }
  }
  const result = { ...table, cells: owners };
  facetTables.set(cells, result);
  return result;
}

/** The edges, in a table that can be searched. */
export const edgeTable = cached((mesh: Mesh): FaceTable => {
  const { cells, dimension, vertexCount } = mesh;
  if (dimension === 2) return facetTable(mesh);
  return faceTable(cells, dimension + 1, LOCAL_EDGES[dimension], vertexCount);
});

const neighbourTable = cached((mesh: Mesh): Int32Array => {
  const { count, ofCell } = facetTable(mesh);
  const width = mesh.dimension + 1;
  const result = new Int32Array(ofCell.length).fill(-1);
  const latest = new Int32Array(count).fill(-1);
  for (let slot = 0; slot < ofCell.length; slot++) {
    const previous = latest[ofCell[slot]];
    latest[ofCell[slot]] = slot;
    if (previous < 0) continue;
    result[slot] = result[previous] < 0 ? Math.floor(previous / width) : result[previous];
    result[previous] = Math.floor(slot / width);
  }
  return result;
});

/** The edges of a mesh, built on first use. Do not write to the arrays. */
export function edges(mesh: Mesh): Edges {
  return edgeTable(mesh);
}

/** The facets of a mesh, built on first use. Do not write to the arrays. */
export function facets(mesh: Mesh): Facets {
  return facetTable(mesh);
}

/**
 * The cell across each local facet, `dimension + 1` per cell, or -1 on the boundary. The cells at a
 * junction of curves or surfaces name one another in a cycle. Periodic sides count as boundary.
 */
export function neighbours(mesh: Mesh): Int32Array {
  return neighbourTable(mesh);
}
