import { cholesky, type LinearOperator, sparseOperator, type ThreadOptions } from '@larmor/linalg';
import type { Body } from './body.js';
import { totalBytes } from './method.js';

/** Laplace's equation in the body with given boundary values. K has blocks for i and b vertices. */
export class DirichletProblem {
  /** Kii⁻¹ */
  readonly inverse: LinearOperator;
  readonly bytes: number;
  readonly #coupling: LinearOperator;
  readonly #load: Float64Array;

  constructor({ stiffness, interiorVertices, boundaryVertices }: Body, options: ThreadOptions) {
    const inverse = cholesky(stiffness.submatrix(interiorVertices, interiorVertices), options);
    const Kib = stiffness.submatrix(interiorVertices, boundaryVertices);
    const coupling = sparseOperator(Kib.scale(-1), options);
    this.inverse = inverse;
    this.bytes = totalBytes([inverse, coupling]);
    this.#coupling = coupling;
    this.#load = new Float64Array(interiorVertices.length);
  }

  /** Writes the interior values −Kii⁻¹ Kib u of the harmonic function with boundary values u. */
  extend(u: Float64Array, interior: Float64Array): Float64Array {
    return this.inverse.apply(this.#coupling.apply(u, this.#load), interior);
  }
}
