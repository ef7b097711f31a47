import type { LinearOperator } from '../linear-operator.js';
import { HessenbergLeastSquares } from './hessenberg.js';
import {
  type InitialGuess,
  type KrylovOptions,
  type KrylovSolver,
  RestartedSolver,
} from './krylov-solver.js';
import { axpy, dot, norm, scale } from './vectors.js';

/** The settings of GMRES. */
export interface GmresOptions extends KrylovOptions {
  /** The iterations between restarts, each of which keeps one vector. Default 50. */
  readonly restart?: number;
}

/** Restarted GMRES, preconditioned from the right, for many right-hand sides. */
export function gmresSolver(operator: LinearOperator, options: GmresOptions = {}): KrylovSolver {
  const { preconditioner, restart = 50 } = options;
  if (!Number.isInteger(restart) || restart < 1) {
    throw new RangeError(`restart must be a whole number from 1, but is ${restart}.`);
  }
  const n = operator.rowCount;
  const maxSteps = Math.min(restart, n);
  const problem = new HessenbergLeastSquares(maxSteps);
  const work = new Float64Array(n);
  // The basis grows to the length that solves need.
  const basis: Float64Array[] = [];

  /** Extends the orthonormal basis by modified Gram-Schmidt, and gives the coefficients. */
  function arnoldiStep(j: number, column: Float64Array): void {
    const next = (basis[j + 1] ??= new Float64Array(n));
    operator.apply(preconditioner?.apply(basis[j], work) ?? basis[j], next);
    for (let i = 0; i <= j; i++) {
      column[i] = dot(basis[i], next);
      axpy(-column[i], basis[i], next);
    }
    column[j + 1] = norm(next);
    if (column[j + 1] > 0) scale(1 / column[j + 1], next, next);
  }

  return new RestartedSolver('GMRES', operator, options, (r, x, target, budget) => {
    basis[0] = r;
    problem.reset();
    let steps = 0;
    do {
      arnoldiStep(steps++, problem.nextColumn);
    } while (problem.append() && problem.residual > target && steps < Math.min(maxSteps, budget));

    const y = problem.solve();
    const combination = preconditioner ? work.fill(0) : x;
    for (let j = 0; j < problem.columnCount; j++) axpy(y[j], basis[j], combination);
    preconditioner?.apply(combination, x);
    return steps;
  });
}

/**
 * Solves A x = b by restarted GMRES, preconditioned from the right, or throws a `ConvergenceError`.
 */
export function gmres(
  operator: LinearOperator,
  b: Float64Array,
  options: GmresOptions & InitialGuess = {},
): Float64Array {
  return gmresSolver(operator, options).solve(b, options.initial?.slice());
}
