/**
 * The rows or the columns of a boundary operator: functions made of charges or dipoles on elements,
 * which are triangles or points. A point source is six numbers, its position and its direction.
 */
export interface Side {
  readonly dofCount: number;
  /** Three unknowns per element. A constant function, or a point, repeats its one unknown. */
  readonly elementDofs: Int32Array;
  readonly dipoles: boolean;
  /** The lowest and the highest corner of a box around each element. */
  readonly boxes: Float64Array;
  /** The size of each function: its integral. */
  readonly masses: Float64Array;
  /** The elements on which any of these functions lives, each once. */
  support(dofs: Int32Array): number[];
  /** Writes an element's centroid to `point`. */
  centre(element: number, point: Float64Array): void;
  /** Appends point sources that outline an element, at most about `spacing` apart. */
  addLandmarks(element: number, spacing: number, sources: number[]): void;
  /**
   * Appends point sources, and three hat weights for each, that stand for an element towards
   * anything at least `distance` from its centre and `gap` from its nearest point.
   */
  addQuadrature(
    element: number,
    clearance: { distance: number; gap: number },
    sources: number[],
    weights: number[],
  ): void;
}
