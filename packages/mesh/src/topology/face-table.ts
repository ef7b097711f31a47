/** The distinct faces of one size in a list of simplices, numbered by their lowest vertex. */
export interface FaceTable {
  readonly count: number;
  /** Vertices per face: 1, 2 or 3. */
  readonly size: number;
  /** Each face's vertices, ascending. */
  readonly vertices: Int32Array;
  /** The number of each local face of each simplex. */
  readonly ofCell: Int32Array;
  /** The faces whose lowest vertex is v are numbered from `first[v]` up to `first[v + 1]`. */
  readonly first: Int32Array;
}

type LocalFaces = readonly (readonly number[])[];

/** The median of three indices. */
function middle(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/**
 * A counting sort of all local faces by their lowest vertex. An entry is the face's position in
 * `ofCell`, its middle vertex and its highest; a short face repeats its first vertex.
 */
function sortByLowestVertex(
  cells: Int32Array,
  width: number,
  faces: LocalFaces,
  vertexCount: number,
): { entries: Int32Array; ends: Int32Array } {
  const corners = Int32Array.from(faces.flatMap(([a, b = a, c = a]) => [a, b, c]));
  const ends = new Int32Array(vertexCount + 1);
  for (let at = 0; at < cells.length; at += width) {
    for (let k = 0; k < corners.length; k += 3) {
      const a = cells[at + corners[k]];
      ends[Math.min(a, cells[at + corners[k + 1]], cells[at + corners[k + 2]]) + 1]++;
    }
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) ends[vertex + 1] += ends[vertex];
  const entries = new Int32Array(3 * ends[vertexCount]);
  for (let at = 0, position = 0; at < cells.length; at += width) {
    for (let k = 0; k < corners.length; k += 3) {
      const a = cells[at + corners[k]];
      const b = cells[at + corners[k + 1]];
      const c = cells[at + corners[k + 2]];
      const entry = 3 * ends[Math.min(a, b, c)]++;
      entries[entry] = position++;
      entries[entry + 1] = middle(a, b, c);
      entries[entry + 2] = Math.max(a, b, c);
    }
  }
  return { entries, ends };
}

/** Numbers the given local faces of simplices with `width` vertices each. */
export function faceTable(
  cells: Int32Array,
  width: number,
  faces: LocalFaces,
  vertexCount: number,
): FaceTable {
  const size = faces[0].length;
  const { entries, ends } = sortByLowestVertex(cells, width, faces, vertexCount);
  const ofCell = new Int32Array(entries.length / 3);
  const vertices = new Int32Array(size * ofCell.length);
  const first = new Int32Array(vertexCount + 1);
  // Faces with the same highest vertex form a chain, newest first. Those of the current lowest
  // vertex are at its head, and differ in their middle vertex.
  const newest = new Int32Array(vertexCount).fill(-1);
  const older = new Int32Array(ofCell.length);
  let count = 0;
  for (let low = 0, entry = 0; low < vertexCount; low++) {
    const start = count;
    for (const end = 3 * ends[low]; entry < end; entry += 3) {
      const mid = entries[entry + 1];
      const high = entries[entry + 2];
      let face = newest[high];
      if (size === 3) while (face >= start && vertices[3 * face + 1] !== mid) face = older[face];
      if (face < start) {
        face = count++;
        older[face] = newest[high];
        newest[high] = face;
        vertices[size * face] = low;
        if (size === 3) vertices[3 * face + 1] = mid;
        vertices[size * face + size - 1] = high;
      }
      ofCell[entries[entry]] = face;
    }
    first[low + 1] = count;
  }
  return { count, size, vertices: vertices.slice(0, size * count), ofCell, first };
}

/** The number of the face with these vertices, in any order, or -1. */
export function findFace(table: FaceTable, a: number, b = a, c = a): number {
  const { size, vertices, first } = table;
  const low = Math.min(a, b, c);
  const high = Math.max(a, b, c);
  if (low < 0) return -1;
  for (let face = first[low]; face < first[low + 1]; face++) {
    if (vertices[size * face + size - 1] !== high) continue;
    if (size < 3 || vertices[3 * face + 1] === middle(a, b, c)) return face;
  }
  return -1;
}

/** The number of the face in each row of a vertex table, or -1 where the row is no face. */
export function findFaces(table: FaceTable, rows: Int32Array): Int32Array {
  const { size } = table;
  return new Int32Array(rows.length / size).map((_, row) => {
    const at = size * row;
    return findFace(
      table,
      rows[at],
      rows[at + Math.min(1, size - 1)],
      rows[at + (size === 3 ? 2 : 0)],
    );
  });
}
