import { range } from '@larmor/linalg/internal';
import { type Mesh, neighbours } from '@larmor/mesh';
import { joinRows } from '@larmor/mesh/internal';

/** Piecewise constant or piecewise linear functions on a surface. */
export interface BoundarySpace {
  readonly mesh: Mesh;
  readonly element: 'P0' | 'P1';
  readonly dofCount: number;
  /** The unknowns of each cell: one for P0, and one per corner for P1. */
  readonly cellDofs: Int32Array;
}

/** Options of {@link boundarySpace}. */
export interface BoundarySpaceOptions {
  /** Lets P1 functions jump across the edge between two cells where this returns true. */
  readonly splitBetween?: (cell: number, neighbour: number) => boolean;
}

/**
 * The functions of one element on a triangulated surface. The unknowns of P0 are the values on the
 * cells, and those of P1, unless it is split, the values at the vertices, each in the mesh's order.
 */
export function boundarySpace(
  mesh: Mesh,
  element: 'P0' | 'P1',
  { splitBetween }: BoundarySpaceOptions = {},
): BoundarySpace {
  if (mesh.dimension !== 2 || mesh.spaceDimension !== 3) {
    const hint = mesh.dimension === 3 ? ' Take boundary(mesh).mesh of a volume.' : '';
    throw new RangeError(
      'A boundary space needs triangles in space, but the mesh has cells of dimension ' +
        `${mesh.dimension} in ${mesh.spaceDimension}D.${hint}`,
    );
  }
  if (element === 'P0') {
    return { mesh, element, dofCount: mesh.cellCount, cellDofs: range(mesh.cellCount) };
  }
  if (element !== 'P1') throw new TypeError("The element of a boundary space is 'P0' or 'P1'.");
  if (!splitBetween) return { mesh, element, dofCount: mesh.vertexCount, cellDofs: mesh.cells };
  const classes = joinRows(mesh.cells.length, [joinedCorners(mesh, splitBetween)], 2);
  return { mesh, element, dofCount: classes.count, cellDofs: classes.ofVertex };
}

/** Pairs of cell corners that meet at an edge which is not split. */
function joinedCorners(
  mesh: Mesh,
  split: (cell: number, neighbour: number) => boolean,
): Int32Array {
  const { cells } = mesh;
  const pairs: number[] = [];
  neighbours(mesh).forEach((other, edge) => {
    const cell = Math.floor(edge / 3);
    if (other < cell || split(cell, other)) return;
    for (let a = 3 * cell; a < 3 * cell + 3; a++) {
      for (let b = 3 * other; b < 3 * other + 3; b++) if (cells[a] === cells[b]) pairs.push(a, b);
    }
  });
  return Int32Array.from(pairs);
}
