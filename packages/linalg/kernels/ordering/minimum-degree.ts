// Exact minimum degree for small parts, on an elimination graph of bit rows. Degrees include the
// halo, the neighbours in separators, which draws the elimination away from the part's rim.
import { Span } from '../span';
import { Ordering, Part } from './part';
import { Workspace } from './workspace';

const ELIMINATED = i32.MAX_VALUE;

/** Reorders a part. `marks` is zero for every vertex, before and after. */
export function minimumDegree(
  ordering: Ordering,
  part: Part,
  marks: Span<i32>,
  workspace: Workspace,
): void {
  const size = part.size;
  const vertices = changetype<Span<i32>>(workspace.top);
  const count = listWithHalo(ordering, part, vertices, marks);
  workspace.words(count);

  // Row i has a bit for vertex i and for each of its neighbours.
  const width = (count + 63) >> 6;
  const rows = changetype<Span<u64>>(workspace.filled(2 * size * width, 0));
  const degrees = workspace.words(size);
  for (let i = 0; i < size; i++) {
    const v = vertices[i];
    const row = rows.from(i * width);
    flip(row, i);
    for (let k = ordering.start[v]; k < ordering.start[v + 1]; k++) {
      flip(row, marks[ordering.neighbours[k]] - 1);
    }
    degrees[i] = ordering.start[v + 1] - ordering.start[v] + 1;
  }
  for (let i = 0; i < count; i++) marks[vertices[i]] = 0;

  for (let step = 0; step < size; step++) {
    const pivot = placeOfLeast(degrees, size);
    ordering.put(vertices[pivot], part.first + step);
    eliminate(pivot, rows, width, degrees, size);
  }
}

/**
 * Lists the part's vertices and then its halo, and marks each with its place in the list plus 1.
 */
function listWithHalo(ordering: Ordering, part: Part, list: Span<i32>, marks: Span<i32>): i32 {
  let count = part.size;
  list.copy(ordering.order.from(part.first), count);
  for (let i = 0; i < count; i++) marks[list[i]] = i + 1;
  for (let i = 0; i < part.size; i++) {
    for (let k = ordering.start[list[i]]; k < ordering.start[list[i] + 1]; k++) {
      const u = ordering.neighbours[k];
      if (marks[u] != 0) continue;
      list[count++] = u;
      marks[u] = count;
    }
  }
  return count;
}

function placeOfLeast(values: Span<i32>, count: i32): i32 {
  let place = 0;
  for (let i = 1, least = values[0]; i < count; i++) {
    if (values[i] >= least) continue;
    least = values[i];
    place = i;
  }
  return place;
}

/** Removes the pivot, and joins its neighbours to each other. */
function eliminate(pivot: i32, rows: Span<u64>, width: i32, degrees: Span<i32>, size: i32): void {
  const clique = rows.from(pivot * width);
  flip(clique, pivot);
  degrees[pivot] = ELIMINATED;
  for (let word = 0; 64 * word < size; word++) {
    for (let bits = clique[word]; bits != 0; bits &= bits - 1) {
      const i = 64 * word + i32(ctz(bits));
      if (i >= size) return;
      const row = rows.from(i * width);
      flip(row, pivot);
      let degree = 0;
      for (let w = 0; w < width; w++) {
        row[w] |= clique[w];
        degree += i32(popcnt(row[w]));
      }
      degrees[i] = degree;
    }
  }
}

// @inline
function flip(row: Span<u64>, bit: i32): void {
  row[bit >> 6] ^= u64(1) << u64(bit & 63);
}
