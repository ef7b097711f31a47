import { basisGradients } from '@larmor/assembly';
import type { Magnet } from '../magnet.js';
import { dotAt } from '../vectors.js';

/**
 * The damping W(λ) ≈ α + k γ λ / 2 that lifts the tangent plane scheme to second order. Here
 * λ = m·h − 2A |∇m|² / Ms is the multiplier of the constraint |m| = 1, with h all but exchange.
 */
export class CorrectedDamping {
  readonly #magnet: Magnet;
  readonly #A: Float64Array;
  readonly #gradients: Float64Array;
  readonly #alongM: Float64Array;
  readonly #values: Float64Array;

  /** `A` is the exchange constant of each cell. */
  constructor(magnet: Magnet, A: Float64Array) {
    this.#magnet = magnet;
    this.#A = A;
    this.#gradients = basisGradients(magnet.mesh);
    this.#alongM = new Float64Array(magnet.mesh.vertexCount);
    this.#values = new Float64Array(magnet.mesh.cells.length);
  }

  /** W at each place of `mesh.cells`, for the step k and the load of h. |γ λ| is cut off at `limit`. */
  evaluate(m: Float64Array, load: Float64Array, k: number, limit: number): Float64Array {
    const { mesh, Ms, alpha, gamma, weights } = this.#magnet;
    const size = mesh.dimension + 1;
    const alongM = this.#alongM;
    for (let i = 0; i < weights.length; i++) alongM[i] = dotAt(m, load, 3 * i) / weights[i];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const exchange = (2 * this.#A[cell] * this.#squaredGradient(m, cell)) / Ms[cell];
      for (let a = size * cell; a < size * (cell + 1); a++) {
        const rate = gamma[cell] * (alongM[mesh.cells[a]] - exchange);
        const correction = (k / 2) * Math.min(Math.abs(rate), limit);
        this.#values[a] = rate < 0 ? lowered(alpha[cell], correction) : alpha[cell] + correction;
      }
    }
    return this.#values;
  }

  #squaredGradient(m: Float64Array, cell: number): number {
    const { cells, dimension, spaceDimension } = this.#magnet.mesh;
    const size = dimension + 1;
    let sum = 0;
    for (let c = 0; c < spaceDimension; c++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = size * cell; a < size * (cell + 1); a++) {
        const slope = this.#gradients[spaceDimension * a + c];
        const i = 3 * cells[a];
        x += slope * m[i];
        y += slope * m[i + 1];
        z += slope * m[i + 2];
      }
      sum += x * x + y * y + z * z;
    }
    return sum;
  }
}

/** α − correction to first order, but never negative. */
function lowered(alpha: number, correction: number): number {
  return alpha === 0 ? 0 : (alpha * alpha) / (alpha + correction);
}
