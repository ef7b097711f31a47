import { kernelModule } from '../kernels.generated.js';
import { type LinearOperator, resultOf } from '../linear-operator.js';
import { nestedDissection } from '../ordering/nested-dissection.js';
import { Arena } from '../runtime/arena.js';
import type { ThreadOptions } from '../runtime/threads.js';
import type { CsrMatrix } from '../sparse/csr-matrix.js';
import { eliminationTree } from './elimination-tree.js';
import { FactorisationError } from './factorisation-error.js';
import { factorise } from './factorise.js';
import { allocatePanels } from './panels.js';
import { maxRightHandSides, Substitution } from './substitution.js';
import { findSupernodes, type Supernodes } from './supernodes.js';
import { type SymmetricMatrix, symmetricPart } from './symmetric-matrix.js';

/** A factorised matrix A. As an operator it is A⁻¹. */
export interface Factorisation extends LinearOperator {
  /**
   * Returns the solution of A x = b, written to `x` if that is given; `x` may be `b`. With k times
   * as many entries as A has rows, b holds k right-hand sides, entry i of number c at k i + c.
   */
  solve(b: Float64Array, x?: Float64Array): Float64Array;
  /** The memory that it holds. */
  readonly bytes: number;
}

// Both bounds are on eigenvalues of A scaled to a unit diagonal, so no unit or weight affects them.
/** Round-off in the entries cannot be told from an eigenvalue below this. */
const zeroEigenvalue = 16 * Number.EPSILON;
/** A matrix is indefinite if it still breaks down with its eigenvalues raised by this. */
const probingShift = 1e-12;

/**
 * The sparse Cholesky factorisation of a symmetric positive definite matrix.
 *
 * @throws FactorisationError if the matrix is not symmetric, or is indefinite or singular.
 */
export function cholesky(matrix: CsrMatrix, options: ThreadOptions = {}): Factorisation {
  const a = symmetricPart(matrix);
  const supernodes = findSupernodes(a, eliminationTree(a, nestedDissection(a, options)));
  const factor = tryCholesky(a, supernodes, options);
  if (factor && isRegular(factor, a.diagonal)) return factor;

  const diagonal = a.diagonal.map((entry) => entry * (1 + probingShift));
  if (factor ?? tryCholesky({ ...a, diagonal }, supernodes, options)) {
    const detail =
      'it has an eigenvalue of zero, up to round-off. Is a boundary condition missing?';
    throw new FactorisationError('singular', detail);
  }
  throw new FactorisationError('indefinite', 'it has a negative eigenvalue.');
}

function tryCholesky(
  matrix: SymmetricMatrix,
  supernodes: Supernodes,
  options: ThreadOptions,
): Factorisation | undefined {
  const arena = new Arena(kernelModule, options);
  const panels = allocatePanels(arena, supernodes);
  if (!factorise(arena, matrix, supernodes, panels)) return undefined;
  const substitution = new Substitution(arena, supernodes, panels);
  return new CholeskyFactor(matrix.rowCount, substitution, arena.bytes);
}

/**
 * Tests the least eigenvalue by a step of inverse iteration. Pivots cannot tell: the round-off in
 * one that should be zero grows with the size of the matrix and the contrast of its entries.
 */
function isRegular(factor: Factorisation, diagonal: Float64Array): boolean {
  const n = diagonal.length;
  const b = new Float64Array(n);
  // Positive, for null vectors that are constant; irregular, for all others.
  for (let i = 0; i < n; i++) b[i] = Math.sqrt(diagonal[i]) * (1.5 + Math.sin(i * i));
  const x = factor.solve(b);
  let energy = 0;
  let squaredNorm = 0;
  for (let i = 0; i < n; i++) {
    energy += x[i] * b[i];
    squaredNorm += diagonal[i] * x[i] * x[i];
  }
  return Number.isFinite(squaredNorm) && energy >= zeroEigenvalue * squaredNorm;
}

class CholeskyFactor implements Factorisation {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly bytes: number;
  readonly #substitution: Substitution;
  /** The part of the output that 1, 2, ... right-hand sides fill. */
  readonly #solutions: Float64Array[];

  constructor(size: number, substitution: Substitution, bytes: number) {
    this.rowCount = this.columnCount = size;
    this.bytes = bytes;
    this.#substitution = substitution;
    this.#solutions = Array.from({ length: maxRightHandSides }, (_, c) =>
      substitution.output.subarray(0, (c + 1) * size),
    );
  }

  apply(b: Float64Array, result?: Float64Array): Float64Array {
    return this.solve(b, resultOf(this, b, result));
  }

  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const count = b.length === 0 && this.rowCount === 0 ? 1 : b.length / this.rowCount;
    if (!Number.isInteger(count) || count < 1 || x.length !== b.length) {
      throw new RangeError(
        `b and x must have the same multiple of ${this.rowCount} entries, ` +
          `but have ${b.length} and ${x.length}.`,
      );
    }
    if (count > maxRightHandSides) {
      for (let c = 0; c < count; c += maxRightHandSides) this.#solveSome(b, x, c, count);
    } else {
      this.#substitution.input.set(b);
      this.#substitution.run(count);
      x.set(this.#solutions[count - 1]);
    }
    return x;
  }

  /** Solves for as many of the `count` right-hand sides as fit, from number `first` on. */
  #solveSome(b: Float64Array, x: Float64Array, first: number, count: number): void {
    const { input, output } = this.#substitution;
    const some = Math.min(maxRightHandSides, count - first);
    for (let i = 0; i < this.rowCount; i++) {
      for (let c = 0; c < some; c++) input[some * i + c] = b[count * i + first + c];
    }
    this.#substitution.run(some);
    for (let i = 0; i < this.rowCount; i++) {
      for (let c = 0; c < some; c++) x[count * i + first + c] = output[some * i + c];
    }
  }
}
