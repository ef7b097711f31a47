import { cellSet, indicesWhere, positionsIn, renumberRows, selectRows } from '../indices.js';
import { MeshError } from '../mesh-error.js';
import type { FacetGroup, Mesh } from '../mesh.js';
import { inheritRegions } from './divide-groups.js';
import { bisectionForest, type Forest } from './forest.js';
import { historyOf } from './history.js';
import { edgeEnd } from './marking.js';
import { removalRounds } from './removal-order.js';
import { type AdaptedMesh, createTransfer } from './transfer.js';

/** What `coarsen` takes. */
export interface CoarsenOptions {
  /** How many layers of bisections may be undone: 1 by default, Infinity for all that the marks allow. */
  readonly rounds?: number;
}

/** Each fine cell's coarse cell, and each coarse cell's node and first fine cell. */
function mergeCells(
  cellCount: number,
  forest: Forest,
  numbers: Int32Array,
): { parentCells: Int32Array; nodes: Int32Array; firstCells: Int32Array } {
  const { nodeCount, parents, midpoints } = forest;
  const mergedInto = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const parent = parents[node];
    mergedInto[node] = parent >= 0 && numbers[midpoints[parent]] < 0 ? mergedInto[parent] : node;
  }
  const parentCells = new Int32Array(cellCount);
  for (let cell = 1; cell < cellCount; cell++) {
    parentCells[cell] = parentCells[cell - 1] + Number(mergedInto[cell] !== mergedInto[cell - 1]);
  }
  const firstCells = indicesWhere(
    cellCount,
    (cell) => cell === 0 || parentCells[cell] > parentCells[cell - 1],
  );
  return { parentCells, nodes: selectRows(mergedInto, 1, firstCells), firstCells };
}

/** The ends of the edge that each removed vertex split; a kept vertex is its own parent. */
function vertexParents(mesh: Mesh, forest: Forest, numbers: Int32Array): Int32Array {
  const width = mesh.dimension + 1;
  const parents = new Int32Array(2 * mesh.vertexCount);
  for (let i = 0; i < parents.length; i++) parents[i] = i >> 1;
  for (let node = mesh.cellCount; node < forest.nodeCount; node++) {
    const vertex = forest.midpoints[node];
    if (numbers[vertex] >= 0) continue;
    for (let end = 0; end < 2; end++) {
      parents[2 * vertex + end] =
        forest.simplices[width * node + edgeEnd(forest.markings[node], end)];
    }
  }
  return parents;
}

/**
 * Moves every removed vertex onto one of its parents. Of the two halves of a facet, one then
 * collapses and the other becomes the facet again.
 */
function mergeFacetGroups(mesh: Mesh, parents: Int32Array, numbers: Int32Array): FacetGroup[] {
  const d = mesh.dimension;
  const targets = numbers.slice();
  for (let vertex = 0; vertex < targets.length; vertex++)
    targets[vertex] = targets[parents[2 * vertex]];
  return mesh.facetGroups.map((group) => {
    const moved = renumberRows(group.facets, d, targets);
    const isWhole = (row: number): boolean => {
      for (let i = d * row + 1; i < d * (row + 1); i++) {
        for (let j = d * row; j < i; j++) if (moved[i] === moved[j]) return false;
      }
      return true;
    };
    return { ...group, facets: selectRows(moved, d, indicesWhere(moved.length / d, isWhole)) };
  });
}

/**
 * Undoes bisections where every cell that would merge is marked. The result is conforming, and
 * never coarser than the first mesh. Coarsening everything again and again restores that exactly.
 */
export function coarsen(
  fine: Mesh,
  marked: ArrayLike<number>,
  { rounds = 1 }: CoarsenOptions = {},
): AdaptedMesh {
  if (!(rounds >= 1 && Math.floor(rounds) === rounds)) {
    throw new MeshError(`rounds must be a positive integer or Infinity, but is ${rounds}.`);
  }
  const { dimension, spaceDimension } = fine;
  const history = historyOf(fine);
  const forest = bisectionForest(fine, history);
  const roundOf = removalRounds(fine, forest, cellSet(marked, fine.cellCount, 'The marked cells'));
  const keptVertices = indicesWhere(
    fine.vertexCount,
    (vertex) => roundOf[vertex] === Infinity || roundOf[vertex] > rounds,
  );
  const numbers = positionsIn(keptVertices, fine.vertexCount);
  const { parentCells, nodes, firstCells } = mergeCells(fine.cellCount, forest, numbers);
  const parentVertices = vertexParents(fine, forest, numbers);
  const coarse: Mesh = {
    dimension,
    spaceDimension,
    vertexCount: keptVertices.length,
    cellCount: nodes.length,
    vertices: selectRows(fine.vertices, spaceDimension, keptVertices),
    cells: renumberRows(selectRows(forest.simplices, dimension + 1, nodes), dimension + 1, numbers),
    regions: inheritRegions(fine, firstCells),
    facetGroups: mergeFacetGroups(fine, parentVertices, numbers),
    periodic: fine.periodic.map(({ pairs }) => ({ pairs: renumberRows(pairs, 2, numbers) })),
    history: fine.history && {
      rootMarkings: history.rootMarkings,
      markings: selectRows(forest.markings, 1, nodes),
      generations: selectRows(forest.generations, 1, nodes),
    },
  };
  return {
    mesh: coarse,
    transfer: createTransfer({ coarse, fine, parentCells, parentVertices, keptVertices }),
  };
}
