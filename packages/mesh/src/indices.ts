import { MeshError } from './mesh-error.js';

type TypedArray = Float64Array | Int32Array | Uint16Array | Uint8Array;

function zerosLike<Table extends TypedArray>(table: Table, length: number): Table {
  return new (table.constructor as new (length: number) => Table)(length);
}

/** Whether a value is an integer in [0, count). */
export function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && 'length' in value;
}

/** The listed cells, checked, ascending and each once. `what` names the list in errors. */
export function cellSet(cells: ArrayLike<number>, cellCount: number, what: string): Int32Array {
  if (!isList(cells)) throw new MeshError(`${what} must be an array of cell indices.`);
  const sorted = new Int32Array(cells.length);
  let ascending = true;
  for (let i = 0; i < cells.length; i++) {
    if (!isIndex(cells[i], cellCount)) {
      throw new MeshError(`${what}: there is no cell ${cells[i]} among the ${cellCount} cells.`);
    }
    sorted[i] = cells[i];
    if (i > 0 && sorted[i] <= sorted[i - 1]) ascending = false;
  }
  return ascending ? sorted : sorted.sort().filter((cell, i) => cell !== sorted[i - 1]);
}

/** The indices from 0 below `count`. */
export function range(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The indices below `count` that pass the test, ascending. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[found++] = i;
  return indices.slice(0, found);
}

/** For each index below `count`, its position in the list, or -1. */
export function positionsIn(list: Int32Array, count: number): Int32Array {
  const positions = new Int32Array(count).fill(-1);
  for (let i = 0; i < list.length; i++) positions[list[i]] = i;
  return positions;
}

/** A copy of the chosen rows of a flat table with `width` columns. */
export function selectRows<Table extends TypedArray>(
  table: Table,
  width: number,
  rows: Int32Array,
): Table {
  const result = zerosLike(table, width * rows.length);
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < width; k++) result[width * i + k] = table[width * rows[i] + k];
  }
  return result;
}

/** The rows of an index table in new numbers, without those that hold an index mapped to -1. */
export function renumberRows(table: Int32Array, width: number, numbers: Int32Array): Int32Array {
  const result = new Int32Array(table.length);
  let filled = 0;
  for (let row = 0; row < table.length; row += width) {
    let complete = true;
    for (let k = 0; k < width; k++) {
      result[filled + k] = numbers[table[row + k]];
      if (result[filled + k] < 0) complete = false;
    }
    if (complete) filled += width;
  }
  return filled === result.length ? result : result.slice(0, filled);
}

/** The vertices that occur in the cells, ascending. */
export function usedVertices(cells: Int32Array, vertexCount: number): Int32Array {
  const used = new Uint8Array(vertexCount);
  for (let i = 0; i < cells.length; i++) used[cells[i]] = 1;
  return indicesWhere(vertexCount, (vertex) => used[vertex] === 1);
}

/** A copy of the given length, padded with zeros. */
export function lengthened<Table extends TypedArray>(table: Table, length: number): Table {
  const longer = zerosLike(table, length);
  longer.set(table);
  return longer;
}

/** Lists of indices: list k is `items` from `first[k]` up to `first[k + 1]`. */
export interface IndexLists {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

/** For each index below `count`, the rows of the table that hold it, ascending. */
export function rowsHolding(table: Int32Array, width: number, count: number): IndexLists {
  const first = new Int32Array(count + 1);
  for (let i = 0; i < table.length; i++) first[table[i]]++;
  for (let index = 0; index < count; index++) first[index + 1] += first[index];
  const items = new Int32Array(table.length);
  for (let row = table.length / width - 1; row >= 0; row--) {
    for (let k = 0; k < width; k++) items[--first[table[width * row + k]]] = row;
  }
  return { first, items };
}
