import { cholesky, CsrMatrix, type Factorisation, type ThreadOptions } from '@larmor/linalg';
import type { Model } from '../model.js';
import { exchangeMatrix, localStiffness, sortTerms } from '../terms/sort-terms.js';

/** The field that stands for the stray field's curvature, and keeps the matrix definite. */
const shift = 0.1;

/**
 * A stand-in for the Hessian, the same for each component of m: the exchange matrix plus the
 * diagonal w_i (0.1 + anisotropy field + applied field).
 */
export class ExchangePreconditioner {
  /** The largest diagonal entry over w_i: the scale of the fields that are added up. */
  readonly largestField: number;
  readonly #matrix: CsrMatrix;
  readonly #options: ThreadOptions;
  #factor: Factorisation | undefined;

  constructor({ magnet: { weights }, terms }: Model, options: ThreadOptions) {
    this.#options = options;
    const sorted = sortTerms(terms, weights.length);
    const diagonal = localStiffness(sorted).map((value, i) => value + shift * weights[i]);
    this.#matrix = exchangeMatrix(sorted).add(CsrMatrix.diagonal(diagonal));
    this.largestField = this.#matrix
      .diagonal()
      .reduce((largest, value, i) => Math.max(largest, value / weights[i]), 0);
  }

  /** Solves for three interleaved right-hand sides. The first call factors the matrix. */
  solve(b: Float64Array, x: Float64Array): void {
    this.#factor ??= cholesky(this.#matrix, this.#options);
    this.#factor.solve(b, x);
  }
}
