/** An iteration ended without reaching its tolerance. */
export class ConvergenceError extends Error {
  override readonly name = 'ConvergenceError';
  /** The iterations that were spent. */
  readonly iterations: number;
  /** The last value of the quantity that had to fall below the tolerance. */
  readonly residual: number;

  constructor(message: string, { iterations, residual }: { iterations: number; residual: number }) {
    super(message);
    this.iterations = iterations;
    this.residual = residual;
  }
}
