/** A mesh, or an argument of a mesh operation, that cannot be used. The message names the cause. */
export class MeshError extends Error {
  override readonly name = 'MeshError';
  /** The index of the offending cell, where there is one. */
  readonly cell: number | undefined;

  constructor(message: string, options: { readonly cell?: number } = {}) {
    super(message);
    this.cell = options.cell;
  }
}
