import type { CsrMatrix } from '@larmor/linalg';
import { cellMeasures, edges } from '@larmor/mesh';
import { LOCAL_EDGES } from '@larmor/mesh/internal';
import type { Magnet } from '../magnet.js';

/**
 * The matrix of ∫ (Ms/γ) (W v + m × v)·φ + c ∫ 2A ∇v : ∇φ on vectors with three components. Its
 * block (i, j) is v ↦ s v + u × v, and equals block (j, i), so an edge stores just s and u.
 */
export class TangentPlaneForm {
  readonly #magnet: Magnet;
  /** The two vertices of each edge, and then each vertex twice. */
  readonly #ends: Int32Array;
  /** s and u for each pair of `ends`. A vertex holds half its block, since it is applied twice. */
  readonly #blocks: Float64Array;
  /** The share of ∫ 2A ∇φ_i·∇φ_j in each s. */
  readonly #stiffness: Float64Array;
  /** ∫ (Ms/γ) φ_a φ_b φ_c over each cell, for three different vertices. */
  readonly #tripleProducts: Float64Array;

  constructor(magnet: Magnet, exchangeMatrix: CsrMatrix) {
    const { mesh, Ms, gamma } = magnet;
    const { count, vertices } = edges(mesh);
    const ends = Int32Array.from({ length: 2 * (count + mesh.vertexCount) }, (_, k) =>
      k < 2 * count ? vertices[k] : (k >> 1) - count,
    );
    this.#magnet = magnet;
    this.#ends = ends;
    this.#blocks = new Float64Array(2 * ends.length);
    this.#stiffness = new Float64Array(ends.length / 2).map(
      (_, e) => exchangeMatrix.get(ends[2 * e], ends[2 * e + 1]) / (e < count ? 1 : 2),
    );
    const d = mesh.dimension;
    this.#tripleProducts = cellMeasures(mesh).map(
      (measure, cell) => (measure * Ms[cell]) / (gamma[cell] * (d + 1) * (d + 2) * (d + 3)),
    );
  }

  /** Assembles for W linear on each cell, given at the places of `mesh.cells`. */
  assemble(m: Float64Array, W: Float64Array, c: number): void {
    const blocks = this.#blocks.fill(0);
    for (let e = 0; e < this.#stiffness.length; e++) blocks[4 * e] = c * this.#stiffness[e];
    const { mesh } = this.#magnet;
    const { cells } = mesh;
    const { count, ofCell } = edges(mesh);
    const size = mesh.dimension + 1;
    const localEdges = LOCAL_EDGES[mesh.dimension];

    // ∫ f φ_a φ_b = (1 + δ_ab) (f_a + f_b + Σ_c f_c) times the triple product, for linear f.
    for (let cell = 0, k = 0; cell < mesh.cellCount; cell++) {
      const first = size * cell;
      const factor = this.#tripleProducts[cell];
      let w = 0;
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = first; a < first + size; a++) {
        w += W[a];
        x += m[3 * cells[a]];
        y += m[3 * cells[a] + 1];
        z += m[3 * cells[a] + 2];
      }
      for (let pair = 0; pair < localEdges.length + size; pair++) {
        const isEdge = pair < localEdges.length;
        const a = first + (isEdge ? localEdges[pair][0] : pair - localEdges.length);
        const b = isEdge ? first + localEdges[pair][1] : a;
        const block = 4 * (isEdge ? ofCell[k++] : count + cells[a]);
        const i = 3 * cells[a];
        const j = 3 * cells[b];
        blocks[block] += factor * (w + W[a] + W[b]);
        blocks[block + 1] += factor * (x + m[i] + m[j]);
        blocks[block + 2] += factor * (y + m[i + 1] + m[j + 1]);
        blocks[block + 3] += factor * (z + m[i + 2] + m[j + 2]);
      }
    }
  }

  /** Writes the matrix times `v`. */
  apply(v: Float64Array, result: Float64Array): Float64Array {
    const ends = this.#ends;
    const blocks = this.#blocks;
    result.fill(0);
    for (let e = 0; e < ends.length; e += 2) {
      const i = 3 * ends[e];
      const j = 3 * ends[e + 1];
      const s = blocks[2 * e];
      const x = blocks[2 * e + 1];
      const y = blocks[2 * e + 2];
      const z = blocks[2 * e + 3];
      result[i] += s * v[j] + y * v[j + 2] - z * v[j + 1];
      result[i + 1] += s * v[j + 1] + z * v[j] - x * v[j + 2];
      result[i + 2] += s * v[j + 2] + x * v[j + 1] - y * v[j];
      result[j] += s * v[i] + y * v[i + 2] - z * v[i + 1];
      result[j + 1] += s * v[i + 1] + z * v[i] - x * v[i + 2];
      result[j + 2] += s * v[i + 2] + x * v[i + 1] - y * v[i];
    }
    return result;
  }
}
