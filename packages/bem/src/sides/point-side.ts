import type { Side } from './side.js';

/** Values at points, or derivatives along a direction at each. */
export class PointSide implements Side {
  readonly dofCount: number;
  readonly elementDofs: Int32Array;
  readonly dipoles: boolean;
  readonly boxes: Float64Array;
  readonly masses: Float64Array;
  /** Position and direction of each row. */
  readonly sources: Float64Array;

  /** A gradient takes three rows per point. Coordinates are divided by `unit`. */
  constructor(points: Float64Array, unit: number, gradient: boolean) {
    const rowsPerPoint = gradient ? 3 : 1;
    const count = (points.length / 3) * rowsPerPoint;
    this.dofCount = count;
    this.elementDofs = Int32Array.from({ length: 3 * count }, (_, k) => Math.floor(k / 3));
    this.dipoles = gradient;
    this.boxes = new Float64Array(6 * count);
    this.masses = new Float64Array(count).fill(1);
    this.sources = new Float64Array(6 * count);
    for (let row = 0; row < count; row++) {
      for (let c = 0; c < 3; c++) {
        const x = points[3 * Math.floor(row / rowsPerPoint) + c] / unit;
        this.sources[6 * row + c] = this.boxes[6 * row + c] = this.boxes[6 * row + 3 + c] = x;
      }
      if (gradient) this.sources[6 * row + 3 + (row % 3)] = 1;
    }
  }

  support(dofs: Int32Array): number[] {
    return Array.from(dofs);
  }

  centre(element: number, point: Float64Array): void {
    for (let c = 0; c < 3; c++) point[c] = this.sources[6 * element + c];
  }

  addLandmarks(element: number, _spacing: number, sources: number[]): void {
    for (let c = 0; c < 6; c++) sources.push(this.sources[6 * element + c]);
  }

  addQuadrature(element: number, _clearance: unknown, sources: number[], weights: number[]): void {
    this.addLandmarks(element, 0, sources);
    weights.push(1, 0, 0);
  }
}
