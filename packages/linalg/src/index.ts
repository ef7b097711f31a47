/**
 * Sparse matrices, the Cholesky factorisation and Krylov methods.
 *
 * @module larmor/linalg
 */
export { cholesky, type Factorisation } from './cholesky/cholesky.js';
export { FactorisationError } from './cholesky/factorisation-error.js';
export { cg, cgSolver } from './krylov/cg.js';
export { ConvergenceError } from './krylov/convergence-error.js';
export { gmres, type GmresOptions, gmresSolver } from './krylov/gmres.js';
export { jacobi } from './krylov/jacobi.js';
export type { InitialGuess, KrylovOptions, KrylovSolver } from './krylov/krylov-solver.js';
export type { LinearOperator } from './linear-operator.js';
export type { ThreadOptions } from './runtime/threads.js';
export type { CompressedRows } from './sparse/compressed-rows.js';
export { CsrMatrix } from './sparse/csr-matrix.js';
export { sparseOperator } from './sparse/sparse-operator.js';
