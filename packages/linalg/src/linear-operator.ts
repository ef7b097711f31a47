/**
 * A linear map, known only by its action. Matrices, factorisations and preconditioners are such.
 */
export interface LinearOperator {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Returns A x, written to `result` if that is given. The two arrays must not overlap. */
  apply(x: Float64Array, result?: Float64Array): Float64Array;
}

/** Checks the arguments of `apply`, and returns the array for its result. */
export function resultOf(
  { rowCount, columnCount }: LinearOperator,
  x: Float64Array,
  result: Float64Array = new Float64Array(rowCount),
): Float64Array {
  if (x.length !== columnCount || result.length !== rowCount) {
    throw new RangeError(
      `A ${rowCount} × ${columnCount} operator cannot map ${x.length} entries to ${result.length}.`,
    );
  }
  if (result === x && rowCount > 0) throw new RangeError('An operator cannot work in place.');
  return result;
}

/** Returns the size of an operator that `user` needs to be square. */
export function checkSquare({ rowCount, columnCount }: LinearOperator, user: string): number {
  if (rowCount !== columnCount) {
    throw new RangeError(`${user} needs a square matrix, not a ${rowCount} × ${columnCount} one.`);
  }
  return rowCount;
}
