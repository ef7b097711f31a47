import { cached } from '../cached.js';
import { cellCentroids } from '../geometry.js';
import { range } from '../indices.js';
import type { Mesh } from '../mesh.js';
import { partitionAt } from '../select.js';

const LEAF_SIZE = 6;

/**
 * A bounding-volume tree of the cells. Node 1 holds all of `order`, and nodes 2k and 2k + 1 the
 * halves of node k. Splitting at medians keeps it balanced however strongly the mesh is graded.
 */
export class BoxTree {
  readonly #mesh: Mesh;
  readonly #order: Int32Array;
  /** Per node and axis, the least and the greatest coordinate. */
  readonly #boxes: Float64Array;

  constructor(mesh: Mesh) {
    const { cellCount, spaceDimension: n } = mesh;
    const depth = Math.ceil(Math.log2(Math.max(1, cellCount / LEAF_SIZE)));
    this.#mesh = mesh;
    this.#order = range(cellCount);
    this.#boxes = new Float64Array(2 * n * 2 ** (depth + 1));
    const centroids = cellCentroids(mesh);
    const axes = Array.from({ length: n }, (_, k) =>
      new Float64Array(cellCount).map((_, cell) => centroids[n * cell + k]),
    );
    this.#build(1, 0, cellCount, axes);
  }

  /**
   * Visits the cells of every leaf within reach of the point, nearer boxes first. `reach` is a
   * squared distance; `visit` returns its new value, which is negative to stop.
   */
  search(point: Float64Array, reach: number, visit: (cell: number) => number): void {
    const descend = (node: number, from: number, to: number): void => {
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to && reach >= 0; i++) reach = visit(this.#order[i]);
        return;
      }
      const middle = (from + to) >>> 1;
      const left = this.#squaredDistance(2 * node, point);
      const right = this.#squaredDistance(2 * node + 1, point);
      if (left <= right && left <= reach) descend(2 * node, from, middle);
      if (right <= reach) descend(2 * node + 1, middle, to);
      if (left > right && left <= reach) descend(2 * node, from, middle);
    };
    descend(1, 0, this.#order.length);
  }

  /** The length of the diagonal of the box around all cells. */
  get diameter(): number {
    const n = this.#mesh.spaceDimension;
    let sum = 0;
    for (let at = 2 * n; at < 4 * n; at += 2) sum += (this.#boxes[at + 1] - this.#boxes[at]) ** 2;
    return Math.sqrt(sum);
  }

  #squaredDistance(node: number, point: Float64Array): number {
    let sum = 0;
    for (let k = 0, at = 2 * point.length * node; k < point.length; k++, at += 2) {
      sum += Math.max(this.#boxes[at] - point[k], 0, point[k] - this.#boxes[at + 1]) ** 2;
    }
    return sum;
  }

  #build(node: number, from: number, to: number, centroids: readonly Float64Array[]): void {
    if (to - from <= LEAF_SIZE) return this.#fitLeaf(node, from, to);
    const middle = (from + to) >>> 1;
    partitionAt(this.#order, this.#widestAxis(from, to, centroids), from, middle, to);
    this.#build(2 * node, from, middle, centroids);
    this.#build(2 * node + 1, middle, to, centroids);
    const boxes = this.#boxes;
    const size = 2 * centroids.length;
    for (let k = 0; k < size; k += 2) {
      const left = 2 * node * size + k;
      boxes[node * size + k] = Math.min(boxes[left], boxes[left + size]);
      boxes[node * size + k + 1] = Math.max(boxes[left + 1], boxes[left + size + 1]);
    }
  }

  #widestAxis(from: number, to: number, centroids: readonly Float64Array[]): Float64Array {
    let widest = centroids[0];
    let width = 0;
    for (const axis of centroids) {
      let min = Infinity;
      let max = -Infinity;
      for (let i = from; i < to; i++) {
        const x = axis[this.#order[i]];
        if (x < min) min = x;
        if (x > max) max = x;
      }
      if (max - min <= width) continue;
      widest = axis;
      width = max - min;
    }
    return widest;
  }

  #fitLeaf(node: number, from: number, to: number): void {
    const { vertices, cells, dimension, spaceDimension: n } = this.#mesh;
    for (let k = 0; k < n; k++) {
      let min = Infinity;
      let max = -Infinity;
      for (let i = from; i < to; i++) {
        for (let local = 0; local <= dimension; local++) {
          const x = vertices[n * cells[(dimension + 1) * this.#order[i] + local] + k];
          if (x < min) min = x;
          if (x > max) max = x;
        }
      }
      this.#boxes[2 * (n * node + k)] = min;
      this.#boxes[2 * (n * node + k) + 1] = max;
    }
  }
}

/** The tree of a mesh, built on first use. */
export const boxTree = cached((mesh: Mesh) => new BoxTree(mesh));
