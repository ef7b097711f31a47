import { CORNER_STRIDE, type MeshDraft } from './mesh-draft.js';
import { RowSet, sortRow } from './row-set.js';

/** The distinct elements of one dimension. Files repeat an element for each group that it is in. */
export interface Simplices {
  readonly count: number;
  /** The corners of each, as its first element gives them. */
  readonly corners: Int32Array;
  /** The simplex of each element; -1 for those of other dimensions. */
  readonly ofElement: Int32Array;
  /** The corners in ascending order, for searching. */
  readonly sorted: RowSet;
}

/** The distinct elements of a dimension, in the order of the file. */
export function distinctSimplices(draft: MeshDraft, dimension: number): Simplices {
  const width = dimension + 1;
  const dimensions = draft.dimensions.view();
  const given = draft.corners.view();
  const capacity = draft.counts[dimension];
  const corners = new Int32Array(width * capacity);
  const ofElement = new Int32Array(dimensions.length).fill(-1);
  const sorted = new RowSet(width, capacity);
  const row = new Int32Array(width);
  for (let element = 0; element < dimensions.length; element++) {
    if (dimensions[element] !== dimension) continue;
    for (let k = 0; k < width; k++) {
      row[k] = corners[width * sorted.size + k] = given[CORNER_STRIDE * element + k];
    }
    ofElement[element] = sorted.add(sortRow(row));
  }
  const count = sorted.size;
  return { count, corners: corners.subarray(0, width * count), ofElement, sorted };
}

/** Marks the nodes that are corners of the simplices. */
export function markCorners({ corners }: Simplices, nodeCount: number): Uint8Array {
  const marks = new Uint8Array(nodeCount);
  for (let i = 0; i < corners.length; i++) marks[corners[i]] = 1;
  return marks;
}

/** Marks those of some simplices, one dimension below the cells, that are facets of a cell. */
export function markFacets(candidates: Simplices, cells: Simplices, nodeCount: number): Uint8Array {
  const width = cells.corners.length / cells.count;
  const onCandidate = markCorners(candidates, nodeCount);
  const isFacet = new Uint8Array(candidates.count);
  const row = new Int32Array(width - 1);
  for (let at = 0; at < cells.corners.length; at += width) {
    let marked = 0;
    for (let k = 0; k < width; k++) marked += onCandidate[cells.corners[at + k]];
    if (marked < row.length) continue;
    for (let opposite = 0; opposite < width; opposite++) {
      for (let k = 0; k < row.length; k++) row[k] = cells.corners[at + (k < opposite ? k : k + 1)];
      const found = candidates.sorted.find(sortRow(row));
      if (found >= 0) isFacet[found] = 1;
    }
  }
  return isFacet;
}
