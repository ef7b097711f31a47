import { basisGradients, massMatrix } from '@larmor/assembly';
import { cholesky, type Factorisation, type ThreadOptions } from '@larmor/linalg';
import { edges } from '@larmor/mesh';
import { LOCAL_EDGES } from '@larmor/mesh/internal';
import type { Magnet } from '../magnet.js';
import { dotAt, squaredDistance } from '../vectors.js';

/**
 * The damping W(λ) ≈ α + k γ λ / 2 that lifts the tangent plane scheme to second order. Here
 * λ = m·h − 2A |∇m|² / Ms is the multiplier of the constraint |m| = 1, with h all but exchange.
 */
export class CorrectedDamping {
  readonly #magnet: Magnet;
  readonly #mass: Factorisation;
  readonly #edgeFactors: Float64Array;
  readonly #field: Float64Array;
  /** m·h at each vertex. */
  readonly #alongM: Float64Array;
  /** |m_a − m_b|² on each edge. */
  readonly #jumps: Float64Array;
  readonly #values: Float64Array;

  /** `A` is the exchange constant of each cell. */
  constructor(magnet: Magnet, A: Float64Array, options: ThreadOptions) {
    const { mesh } = magnet;
    this.#magnet = magnet;
    this.#mass = cholesky(massMatrix(magnet.space, magnet.Ms), options);
    this.#edgeFactors = edgeFactors(magnet, A);
    this.#field = new Float64Array(3 * mesh.vertexCount);
    this.#alongM = new Float64Array(mesh.vertexCount);
    this.#jumps = new Float64Array(edges(mesh).count);
    this.#values = new Float64Array(mesh.cells.length);
  }

  /** W at each place of `mesh.cells`, for the step k and the load of h. |γ λ| is cut off at `limit`. */
  evaluate(m: Float64Array, load: Float64Array, k: number, limit: number): Float64Array {
    const { mesh, alpha, gamma } = this.#magnet;
    const { cells, cellCount, dimension } = mesh;
    const { vertices: ends, ofCell } = edges(mesh);
    const [alongM, jumps, factors, W] = [
      this.#alongM,
      this.#jumps,
      this.#edgeFactors,
      this.#values,
    ];
    // Only the L2 projection of h gives the load back. The lumped one leaves a first-order error.
    const h = this.#mass.solve(load, this.#field);
    for (let i = 0; i < alongM.length; i++) alongM[i] = dotAt(m, h, 3 * i);
    for (let e = 0; e < jumps.length; e++) {
      jumps[e] = squaredDistance(m, 3 * ends[2 * e], 3 * ends[2 * e + 1]);
    }

    const edgesPerCell = LOCAL_EDGES[dimension].length;
    for (let cell = 0, e = 0, a = 0; cell < cellCount; cell++) {
      let exchange = 0;
      for (const end = e + edgesPerCell; e < end; e++) exchange += factors[e] * jumps[ofCell[e]];
      for (const end = a + dimension + 1; a < end; a++) {
        const rate = gamma[cell] * (alongM[cells[a]] - exchange);
        const correction = (k / 2) * Math.min(Math.abs(rate), limit);
        W[a] = rate < 0 ? lowered(alpha[cell], correction) : alpha[cell] + correction;
      }
    }
    return W;
  }
}

/** On a cell, 2A |∇m|² / Ms = Σ factor |m_a − m_b|² over its edges, as the ∇φ_a add up to zero. */
function edgeFactors({ mesh, Ms }: Magnet, A: Float64Array): Float64Array {
  const { dimension, spaceDimension: n } = mesh;
  const gradients = basisGradients(mesh);
  const localEdges = LOCAL_EDGES[dimension];
  return new Float64Array(mesh.cellCount * localEdges.length).map((_, e) => {
    const cell = Math.floor(e / localEdges.length);
    const first = n * (dimension + 1) * cell;
    const [a, b] = localEdges[e % localEdges.length];
    let sum = 0;
    for (let c = first; c < first + n; c++) sum += gradients[n * a + c] * gradients[n * b + c];
    return (-2 * A[cell] * sum) / Ms[cell];
  });
}

/** α − correction to first order, but never negative. */
function lowered(alpha: number, correction: number): number {
  return alpha === 0 ? 0 : (alpha * alpha) / (alpha + correction);
}
