import type { Mesh } from './mesh.js';
import { simplexMeasure } from './simplex.js';

/** The length, area or volume of each cell. */
export function cellMeasures(mesh: Mesh): Float64Array {
  const measures = new Float64Array(mesh.cellCount);
  for (let cell = 0; cell < measures.length; cell++) {
    measures[cell] = simplexMeasure(mesh, mesh.cells, mesh.dimension + 1, cell);
  }
  return measures;
}

/** The total length, area or volume. */
export function measure(mesh: Mesh): number {
  // Kahan's compensated sum: the rounding errors of a million equal terms do not cancel.
  let sum = 0;
  let lost = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const term = simplexMeasure(mesh, mesh.cells, mesh.dimension + 1, cell) + lost;
    lost = term - (sum + term - sum);
    sum += term;
  }
  return sum;
}

/** The centroid of each cell, `spaceDimension` coordinates per cell. */
export function cellCentroids(mesh: Mesh): Float64Array {
  const { vertices, cells, cellCount, spaceDimension: n } = mesh;
  const width = mesh.dimension + 1;
  const centroids = new Float64Array(n * cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    for (let k = 0; k < n; k++) {
      let sum = 0;
      for (let i = 0; i < width; i++) sum += vertices[n * cells[width * cell + i] + k];
      centroids[n * cell + k] = sum / width;
    }
  }
  return centroids;
}

/** The least and the greatest coordinate along each axis. */
export function boundingBox({ vertices, spaceDimension: n }: Mesh): {
  min: number[];
  max: number[];
} {
  const min = new Array<number>(n).fill(Infinity);
  const max = new Array<number>(n).fill(-Infinity);
  for (let at = 0; at < vertices.length; at += n) {
    for (let k = 0; k < n; k++) {
      min[k] = Math.min(min[k], vertices[at + k]);
      max[k] = Math.max(max[k], vertices[at + k]);
    }
  }
  return { min, max };
}
