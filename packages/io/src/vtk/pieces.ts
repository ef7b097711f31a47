import { finishMesh } from '../draft/finish-mesh.js';
import { indexList } from '../draft/list.js';
import { MeshDraft } from '../draft/mesh-draft.js';
import { PointSet } from '../draft/row-set.js';
import { unsupportedShape } from '../draft/shapes.js';
import type { Source } from '../input/source.js';
import type { DataArray, MeshData } from '../mesh-data.js';
import { CELL, classifyCell, LINEAR_CELLS } from './cell-types.js';
import { addGroups } from './group-arrays.js';

/** Cells as VTK stores them: cell i has the points from `ends[i - 1]` up to `ends[i]`. */
export interface CellList {
  readonly connectivity: Float64Array;
  readonly ends: Float64Array;
  /** The type of each cell, or of all. */
  readonly types: Float64Array | number;
  /** Where in the file the cells stand. */
  readonly offset: number;
}

/** A part of a VTK data set, as the legacy and the XML formats both hold it. */
export interface Piece {
  /** Three coordinates per point. */
  readonly points: Float64Array;
  /** Where in the file the points stand. */
  readonly offset: number;
  readonly cellLists: readonly CellList[];
  readonly pointData: Map<string, DataArray>;
  readonly cellData: Map<string, DataArray>;
}

/** A piece's points: the node of each, and those that no earlier piece had. */
interface AddedPoints {
  readonly nodes: Int32Array;
  readonly fresh: Int32Array;
}

/** Pieces repeat the points on their common boundary. Within a piece, equal points stay apart. */
function addPoints(draft: MeshDraft, pieces: readonly Piece[]): AddedPoints[] {
  const total = pieces.reduce((sum, { points }) => sum + points.length / 3, 0);
  const places = pieces.length > 1 ? new PointSet(total) : undefined;
  const firstNodeAt = new Int32Array(total).fill(total);
  return pieces.map(({ points, offset }) => {
    const earlierNodes = draft.nodeCount;
    const fresh = indexList();
    const nodes = new Int32Array(points.length / 3).map((_, i) => {
      const place = places?.add(points, i) ?? i;
      if (firstNodeAt[place] < earlierNodes) return firstNodeAt[place];
      firstNodeAt[place] = Math.min(firstNodeAt[place], draft.nodeCount);
      fresh.push(i);
      draft.addNode(points[3 * i], points[3 * i + 1], points[3 * i + 2], offset);
      return draft.nodeCount - 1;
    });
    return { nodes, fresh: fresh.view() };
  });
}

/** The dimension of a cell, which must be made of simplices and have the points for them. */
function cellDimension(
  source: Source,
  list: CellList,
  cell: number,
  type: number,
  size: number,
): number {
  const dimension = classifyCell(type, size);
  if (typeof dimension === 'string') throw source.error(unsupportedShape(dimension), list.offset);
  if (dimension === undefined) {
    throw source.error(`cell ${cell} has the unknown type ${type}`, list.offset);
  }
  if (type === LINEAR_CELLS[dimension] ? size === dimension + 1 : size > dimension)
    return dimension;
  throw source.error(`cell ${cell} of type ${type} has ${size} points`, list.offset);
}

/** Adds one cell. A poly-line or a strip gives several elements. */
function addCell(draft: MeshDraft, list: CellList, cell: number, nodes: Int32Array): void {
  const { connectivity, ends, types, offset } = list;
  const type = typeof types === 'number' ? types : types[cell];
  if (type === CELL.empty) return;
  const start = cell === 0 ? 0 : ends[cell - 1];
  const size = ends[cell] - start;
  const dimension = cellDimension(draft.source, list, cell, type, size);
  const count = type === CELL.polyLine || type === CELL.triangleStrip ? size - dimension : 1;
  for (let i = 0; i < count; i++) {
    // Every second triangle of a strip runs the other way round.
    const swap = dimension === 2 ? i % 2 : 0;
    for (let k = 0; k <= dimension; k++) {
      const point = connectivity[start + i + (k < 2 ? k ^ swap : k)];
      if (nodes[point] === undefined) {
        throw draft.source.error(
          `cell ${cell} has the point ${point}, which is not defined`,
          offset,
        );
      }
      draft.row[k] = nodes[point];
    }
    draft.addElement(dimension, draft.row, offset);
  }
}

/** Adds a piece's cells, and gives the cell that each new element came from. */
function addCells(draft: MeshDraft, { cellLists }: Piece, nodes: Int32Array): Int32Array {
  const cellOfElement = indexList();
  const earlierElements = draft.elementCount;
  let row = 0;
  for (const list of cellLists) {
    const backwards = list.ends.findIndex((end, cell) => !(end >= (list.ends[cell - 1] ?? 0)));
    if (backwards >= 0)
      throw draft.source.error(`cell ${backwards} ends before it starts`, list.offset);
    draft.reserveElements(list.ends.length);
    for (let cell = 0; cell < list.ends.length; cell++, row++) {
      addCell(draft, list, cell, nodes);
      while (earlierElements + cellOfElement.length < draft.elementCount) cellOfElement.push(row);
    }
  }
  return cellOfElement.view();
}

/** Joins the arrays that all pieces have. `rows` lists, for each piece, the rows to take. */
function joinArrays(
  source: Source,
  joined: Map<string, DataArray>,
  pieces: readonly Map<string, DataArray>[],
  rows: readonly Int32Array[],
): void {
  const total = rows.reduce((sum, { length }) => sum + length, 0);
  for (const [name, { components }] of pieces[0] ?? []) {
    const parts = pieces.flatMap((arrays) => arrays.get(name) ?? []);
    if (parts.filter((part) => part.components === components).length < pieces.length) continue;
    // The values of a strip are repeated for each of its triangles.
    const stored = parts.reduce((sum, part) => sum + part.values.length, 0);
    source.expand(8 * Math.max(0, components * total - stored));
    const values = new Float64Array(components * total);
    let at = 0;
    parts.forEach((part, piece) => {
      for (const row of rows[piece]) {
        for (let k = 0; k < components; k++) values[at++] = part.values[components * row + k];
      }
    });
    joined.set(name, { components, values });
  }
}

/** The mesh that the pieces of a data set make together. */
export function joinPieces(
  source: Source,
  given: readonly Piece[],
  fieldData: Map<string, DataArray>,
  format: string,
): MeshData {
  const pieces = given.filter(({ cellLists }) => cellLists.some(({ ends }) => ends.length > 0));
  const draft = new MeshDraft(source);
  const added = addPoints(draft, pieces);
  const cells = pieces.map((piece, k) => addCells(draft, piece, added[k].nodes));
  const pointData = pieces.map((piece) => piece.pointData);
  const cellData = pieces.map((piece) => piece.cellData);
  const freshPoints = added.map(({ fresh }) => fresh);
  joinArrays(source, draft.nodeData, pointData, freshPoints);
  joinArrays(source, draft.elementData, cellData, cells);
  addGroups(draft, fieldData);
  return finishMesh(draft, format);
}
