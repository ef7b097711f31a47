import type { Dimension } from '../mesh.js';

/** A grid of equal boxes in one to three dimensions. */
export interface Grid {
  readonly origin: readonly number[];
  readonly lengths: readonly number[];
  readonly divisions: readonly number[];
  /** Whether the box with these indices is part of the domain; by default, all are. */
  readonly keep?: (index: Int32Array) => boolean;
}

/** The simplices of a grid, ready for `createMesh`. */
export interface GridSimplices {
  readonly dimension: Dimension;
  readonly spaceDimension: Dimension;
  readonly vertices: Float64Array;
  readonly cells: Int32Array;
  /** The facets at the low and the high end of each axis in turn. */
  readonly sides: number[][];
  /** The facets that face a box that was left out. */
  readonly reentrant: number[];
}

/** Every path from `start` that takes each step once: the simplices of Kuhn's triangulation. */
function monotonePaths(start: number, steps: readonly number[]): number[][] {
  if (steps.length === 0) return [[start]];
  return steps.flatMap((step, i) =>
    monotonePaths(start + step, steps.toSpliced(i, 1)).map((path) => [start, ...path]),
  );
}

/** Visits each multi-index below `counts`; the first of `axes` runs fastest. */
function forEachIndex(
  counts: readonly number[],
  axes: readonly number[],
  visit: (index: Int32Array) => void,
): void {
  const index = new Int32Array(counts.length);
  for (let carry = 0; carry < axes.length;) {
    visit(index);
    for (carry = 0; carry < axes.length; carry++) {
      if (++index[axes[carry]] < counts[axes[carry]]) break;
      index[axes[carry]] = 0;
    }
  }
}

/** Cuts every box into d! simplices around its diagonal from the lowest to the highest corner. */
export function kuhnGrid({ origin, lengths, divisions, keep }: Grid): GridSimplices {
  const dimension = divisions.length as Dimension;
  // The axis of fewest divisions runs fastest, which keeps neighbours' numbers closest.
  const axes = [...divisions.keys()].sort((a, b) => divisions[a] - divisions[b]);
  const strides = divisions.map(() => 0);
  let vertexCount = 1;
  for (const axis of axes) {
    strides[axis] = vertexCount;
    vertexCount *= divisions[axis] + 1;
  }

  const vertices = new Float64Array(dimension * vertexCount);
  let filled = 0;
  const vertexCounts = divisions.map((n) => n + 1);
  forEachIndex(vertexCounts, axes, (index) => {
    for (let axis = 0; axis < dimension; axis++) {
      vertices[filled++] = origin[axis] + lengths[axis] * (index[axis] / divisions[axis]);
    }
  });

  const cellPattern = monotonePaths(0, strides).flat();
  const facetPatterns = strides.flatMap((stride, axis) =>
    [0, stride].map((start) => monotonePaths(start, strides.toSpliced(axis, 1)).flat()),
  );
  const cells = new Int32Array(divisions.reduce((product, n) => product * n, cellPattern.length));
  const sides = facetPatterns.map((): number[] => []);
  const reentrant: number[] = [];
  filled = 0;
  forEachIndex(divisions, axes, (index) => {
    if (keep && !keep(index)) return;
    let corner = 0;
    for (let axis = 0; axis < dimension; axis++) corner += strides[axis] * index[axis];
    for (const offset of cellPattern) cells[filled++] = corner + offset;
    for (let side = 0; side < sides.length; side++) {
      const axis = side >> 1;
      const step = side & 1 ? 1 : -1;
      index[axis] += step;
      const outside = index[axis] < 0 || index[axis] === divisions[axis];
      if (outside || (keep && !keep(index))) {
        const facets = outside ? sides[side] : reentrant;
        for (const offset of facetPatterns[side]) facets.push(corner + offset);
      }
      index[axis] -= step;
    }
  });

  return {
    dimension,
    spaceDimension: dimension,
    vertices,
    cells: cells.subarray(0, filled),
    sides,
    reentrant,
  };
}

/** How many simplices `kuhnGrid` makes of a full grid: d! per box. */
export function kuhnCellCount(divisions: readonly number[]): number {
  return divisions.reduce((product, n, axis) => product * n * (axis + 1), 1);
}
