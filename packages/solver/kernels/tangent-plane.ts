// The matrix of ∫ ρ (W v + m × v)·φ + c ∫ 2A ∇v : ∇φ. Its block (i, j) is v ↦ s v + u × v, and equals
// block (j, i). A link, which is an edge or a vertex, stores u and s.
import { add, mulAdd, splat } from '../../linalg/kernels/simd';
import { Span } from '../../linalg/kernels/span';
import { gather, minor } from './pairs';

@unmanaged
export class LinkMatrix {
  linkCount: i32;
  /** The two vertices of each link. */
  ends: Span<i32>;
  /** u_x, u_y, u_z and s of each link. A vertex holds half its block, since it is applied twice. */
  blocks: Span<f64>;
  /** The share of ∫ 2A ∇φ_i·∇φ_j in each s. */
  stiffness: Span<f64>;
  cellCount: i32;
  verticesPerCell: i32;
  cells: Span<i32>;
  /** For each cell, the link of each pair a ≤ b of its vertices. */
  cellLinks: Span<i32>;
  /** ∫ ρ φ_a φ_b φ_c over each cell, for three different vertices. */
  tripleProducts: Span<f64>;
}

/** W is linear on each cell and given like `cells`. */
export function assembleLinks(matrix: LinkMatrix, m: Span<f64>, W: Span<f64>, c: f64): void {
  const blocks = matrix.blocks;
  blocks.clear(4 * matrix.linkCount);
  for (let link = 0; link < matrix.linkCount; link++)
    blocks[4 * link + 3] = c * matrix.stiffness[link];

  // ∫ ρ f φ_a φ_b = (1 + δ_ab) (f_a + f_b + Σ_c f_c) times the triple product, for linear f.
  const size = matrix.verticesPerCell;
  const cellLinks = matrix.cellLinks;
  for (let cell = 0, k = 0; cell < matrix.cellCount; cell++) {
    const vertices = matrix.cells.from(size * cell);
    const cellW = W.from(size * cell);
    const factor = splat(matrix.tripleProducts[cell]);
    let sumXy = splat(0);
    let sumZw = splat(0);
    for (let a = 0; a < size; a++) {
      sumXy = add(sumXy, m.lanes(3 * vertices[a]));
      sumZw = add(sumZw, f64x2(m[3 * vertices[a] + 2], cellW[a]));
    }
    for (let a = 0; a < size; a++) {
      const xy = add(sumXy, m.lanes(3 * vertices[a]));
      const zw = add(sumZw, f64x2(m[3 * vertices[a] + 2], cellW[a]));
      for (let b = a; b < size; b++) {
        const block = blocks.from(4 * cellLinks[k++]);
        const other = m.from(3 * vertices[b]);
        block.setLanes(0, mulAdd(factor, add(xy, other.lanes(0)), block.lanes(0)));
        block.setLanes(2, mulAdd(factor, add(zw, f64x2(other[2], cellW[b])), block.lanes(2)));
      }
    }
  }
}

/** result += matrix v */
export function applyLinks(matrix: LinkMatrix, v: Span<f64>, result: Span<f64>): void {
  const ends = matrix.ends;
  const blocks = matrix.blocks;
  for (let link = 0, count = matrix.linkCount; link < count; link++) {
    const i = 3 * ends[2 * link];
    const j = 3 * ends[2 * link + 1];
    const block = blocks.from(4 * link);
    addBlockProduct(block, v.from(j), result.from(i));
    addBlockProduct(block, v.from(i), result.from(j));
  }
}

/** result += s v + u × v */
// @inline
function addBlockProduct(u: Span<f64>, v: Span<f64>, result: Span<f64>): void {
  const crossXy = minor(u.lanes(1), gather(v, 2, 0), gather(u, 2, 0), v.lanes(1));
  const z = u[3] * v[2] + u[0] * v[1] - u[1] * v[0];
  result.setLanes(0, add(result.lanes(0), mulAdd(u.splat(3), v.lanes(0), crossXy)));
  result[2] += z;
}
