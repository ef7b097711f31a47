import type { Mesh } from '../mesh.js';
import { cellHolds, type EdgeSplitter } from './edge-splitter.js';
import { CHILD_MARKINGS, edgeEnd } from './marking.js';

/**
 * The conforming closure: a simplex with a split edge has its refinement edge split too, and so on
 * in its children. Only edges are recorded. A work list holds the cells that a new vertex may have
 * reached, so long chains of neighbours cost no more than their length.
 */
export class Closure {
  readonly #mesh: Mesh;
  readonly #splitter: EdgeSplitter;
  readonly #simplex: Int32Array;
  readonly #childMarkings: Uint16Array;
  readonly #pending: Int32Array;
  readonly #isPending: Uint8Array;
  #pendingCount = 0;

  constructor(mesh: Mesh, splitter: EdgeSplitter) {
    this.#mesh = mesh;
    this.#splitter = splitter;
    this.#simplex = new Int32Array(mesh.dimension + 1);
    this.#childMarkings = CHILD_MARKINGS[mesh.dimension];
    this.#pending = new Int32Array(mesh.cellCount);
    this.#isPending = new Uint8Array(mesh.cellCount);
  }

  /** Splits edges until bisecting by these markings leaves no hanging vertex. */
  complete(markings: Uint16Array): void {
    const { midpoints } = this.#splitter;
    const { cells } = this.#mesh;
    const simplex = this.#simplex;
    for (let announced = midpoints.oldCount; ;) {
      while (announced < midpoints.vertexCount) this.#announce(announced++);
      if (this.#pendingCount === 0) return;
      while (this.#pendingCount > 0) {
        const cell = this.#pending[--this.#pendingCount];
        this.#isPending[cell] = 0;
        for (let k = 0; k < simplex.length; k++) simplex[k] = cells[simplex.length * cell + k];
        this.#descend(markings[cell]);
      }
    }
  }

  /** Lists the cells around the old edge that a new vertex descends from. */
  #announce(vertex: number): void {
    const { midpoints, cellsOfVertex } = this.#splitter;
    const { first, items } = cellsOfVertex;
    while (midpoints.parent(vertex, 1) >= midpoints.oldCount) vertex = midpoints.parent(vertex, 1);
    const a = midpoints.parent(vertex, 0);
    const b = midpoints.parent(vertex, 1);
    const centre = first[a + 1] - first[a] <= first[b + 1] - first[b] ? a : b;
    for (let i = first[centre]; i < first[centre + 1]; i++) {
      const cell = items[i];
      if (this.#isPending[cell] || !cellHolds(this.#mesh, cell, a + b - centre)) continue;
      this.#isPending[cell] = 1;
      this.#pending[this.#pendingCount++] = cell;
    }
  }

  #descend(marking: number): void {
    const simplex = this.#simplex;
    const a = simplex[edgeEnd(marking, 0)];
    const b = simplex[edgeEnd(marking, 1)];
    let midpoint = this.#splitter.midpoints.find(a, b);
    if (midpoint < 0) {
      if (!this.#hasSplitEdge()) return;
      midpoint = this.#splitter.split(a, b);
    }
    for (let end = 0; end < 2; end++) {
      const replaced = edgeEnd(marking, 1 - end);
      simplex[replaced] = midpoint;
      this.#descend(this.#childMarkings[2 * marking + end]);
      simplex[replaced] = end === 0 ? b : a;
    }
  }

  #hasSplitEdge(): boolean {
    const simplex = this.#simplex;
    for (let i = 1; i < simplex.length; i++) {
      for (let j = 0; j < i; j++) {
        if (this.#splitter.midpoints.find(simplex[i], simplex[j]) >= 0) return true;
      }
    }
    return false;
  }
}
