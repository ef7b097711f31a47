import { isIndex, isList } from './indices.js';
import { MeshError } from './mesh-error.js';

/** A table of numbers: a list of rows, or the rows one after another. */
export type Rows = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

/** What `createMesh` takes. Indices count from 0. */
export interface MeshInput {
  readonly vertices: Rows;
  readonly cells: Rows;
  /** Needed if `cells` is flat. */
  readonly dimension?: number;
  /** If `vertices` is flat, this is `dimension` by default. */
  readonly spaceDimension?: number;
  readonly regions?: readonly {
    readonly name?: string;
    readonly tag?: number;
    readonly cells: ArrayLike<number>;
  }[];
  readonly facetGroups?: readonly {
    readonly name?: string;
    readonly tag?: number;
    readonly facets: Rows;
  }[];
  /** For each identification, pairs of a vertex and its image. */
  readonly periodic?: readonly { readonly pairs: Rows }[];
}

/** Makes the error for a fault in a row. */
export type RowError = (row: number, fault: string) => MeshError;

/** The length of a table's first row, or undefined if the table is flat. */
export function rowLength(rows: Rows, what: string): number | undefined {
  if (!isList(rows)) throw new MeshError(`${what} must be an array.`);
  const first = rows[0];
  return isList(first) ? first.length : undefined;
}

function flatten(rows: Rows, width: number, what: string, error: RowError): ArrayLike<number> {
  if (rowLength(rows, what) === undefined) {
    const rest = rows.length % width;
    if (rest > 0) throw error((rows.length - rest) / width, `has ${rest} of its ${width} entries`);
    return rows as ArrayLike<number>;
  }
  const flat: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isList(row) || row.length !== width) throw error(i, `must have ${width} entries`);
    for (let k = 0; k < width; k++) flat.push(row[k]);
  }
  return flat;
}

/** A flat copy of the coordinates, with NaN for anything that is no number. */
export function readCoordinates(rows: Rows, width: number): Float64Array {
  const error: RowError = (row, fault) => new MeshError(`Vertex ${row} ${fault}.`);
  const flat = flatten(rows, width, 'vertices', error);
  if (ArrayBuffer.isView(flat)) return new Float64Array(flat);
  return new Float64Array(flat.length).map((_, i) => (typeof flat[i] === 'number' ? flat[i] : NaN));
}

/** A flat, checked copy of a table of vertex indices. */
export function readIndices(
  rows: Rows,
  width: number,
  vertexCount: number,
  what: string,
  error: RowError,
): Int32Array {
  const flat = flatten(rows, width, what, error);
  const indices = new Int32Array(flat.length);
  for (let i = 0; i < flat.length; i++) {
    if (!isIndex(flat[i], vertexCount)) {
      const fault = `refers to vertex ${flat[i]}, but the vertices are 0 to ${vertexCount - 1}`;
      throw error(Math.floor(i / width), fault);
    }
    indices[i] = flat[i];
  }
  return indices;
}

/** A copy of a point, checked to have `n` finite coordinates. `what` names it in errors. */
export function readPoint(point: ArrayLike<number>, n: number, what: string): Float64Array {
  const copy = new Float64Array(n);
  let valid = isList(point) && point.length === n;
  for (let k = 0; valid && k < n; k++) {
    valid = Number.isFinite(point[k]);
    copy[k] = point[k];
  }
  if (valid) return copy;
  const given = isList(point) ? `[${Array.from(point).join(', ')}]` : String(point);
  throw new MeshError(`${what} must have ${n} finite coordinates, but is ${given}.`);
}
