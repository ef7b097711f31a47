import { lengthened } from '../indices.js';
import { LOCAL_EDGES, type Points } from '../simplex.js';
import { CHILD_MARKINGS, edgeEnd } from './marking.js';
import type { MidpointTable } from './midpoint-table.js';
import { redPattern } from './red-patterns.js';

/** How a refinement divides simplices. */
export interface Rule {
  readonly points: Points;
  readonly midpoints: MidpointTable;
  /** Whether a simplex whose edges are all split is divided regularly, instead of bisected. */
  readonly red: boolean;
}

/** The children of a list of simplices, in their parents' order. */
export interface Children {
  readonly simplices: Int32Array;
  readonly parents: Int32Array;
  readonly markings: Uint16Array;
  readonly generations: Uint16Array;
}

/** Divides simplices of one size along the split edges, and collects the children. */
export class Subdivision {
  readonly #rule: Rule;
  readonly #dimension: number;
  /** The current simplex, followed in a red division by the midpoints of its edges. */
  readonly #nodes = new Int32Array(10);
  #parent = -1;
  #count = 0;
  #simplices: Int32Array = new Int32Array(0);
  #parents: Int32Array = new Int32Array(0);
  #markings: Uint16Array = new Uint16Array(0);
  #generations: Uint16Array = new Uint16Array(0);

  constructor(rule: Rule, dimension: number, expectedCount: number) {
    this.#rule = rule;
    this.#dimension = dimension;
    this.#reserve(expectedCount);
  }

  /** Appends the children of a row of a vertex table, or the row itself if it is not divided. */
  divide(table: Int32Array, row: number, marking: number, generation = 0): void {
    const width = this.#dimension + 1;
    this.#parent = row;
    for (let k = 0; k < width; k++) this.#nodes[k] = table[width * row + k];
    if (this.#rule.red && this.#loadMidpoints()) this.#divideRegularly(marking);
    else this.#bisect(marking, generation);
  }

  /** The children so far. */
  children(): Children {
    return {
      simplices: this.#simplices.slice(0, (this.#dimension + 1) * this.#count),
      parents: this.#parents.slice(0, this.#count),
      markings: this.#markings.slice(0, this.#count),
      generations: this.#generations.slice(0, this.#count),
    };
  }

  #bisect(marking: number, generation: number): void {
    const nodes = this.#nodes;
    const a = nodes[edgeEnd(marking, 0)];
    const b = nodes[edgeEnd(marking, 1)];
    const midpoint = this.#rule.midpoints.find(a, b);
    if (midpoint < 0) {
      const at = this.#append(marking, generation);
      for (let k = 0; k <= this.#dimension; k++) this.#simplices[at + k] = nodes[k];
      return;
    }
    for (let end = 0; end < 2; end++) {
      const replaced = edgeEnd(marking, 1 - end);
      nodes[replaced] = midpoint;
      this.#bisect(CHILD_MARKINGS[this.#dimension][2 * marking + end], generation + 1);
      nodes[replaced] = end === 0 ? b : a;
    }
  }

  /** Looks up the midpoints of the current simplex, and says whether every edge has one. */
  #loadMidpoints(): boolean {
    const local = LOCAL_EDGES[this.#dimension];
    for (let edge = 0; edge < local.length; edge++) {
      const midpoint = this.#rule.midpoints.find(
        this.#nodes[local[edge][0]],
        this.#nodes[local[edge][1]],
      );
      if (midpoint < 0) return false;
      this.#nodes[this.#dimension + 1 + edge] = midpoint;
    }
    return true;
  }

  #divideRegularly(marking: number): void {
    for (const child of redPattern(this.#rule.points, this.#dimension, this.#nodes)) {
      const at = this.#append(marking, 0);
      for (let k = 0; k < child.length; k++) this.#simplices[at + k] = this.#nodes[child[k]];
    }
  }

  /** Adds a child, and returns the place for its vertices. */
  #append(marking: number, generation: number): number {
    if (this.#count === this.#parents.length) this.#reserve(2 * this.#count + 1);
    this.#parents[this.#count] = this.#parent;
    this.#markings[this.#count] = marking;
    this.#generations[this.#count] = generation;
    return (this.#dimension + 1) * this.#count++;
  }

  #reserve(count: number): void {
    this.#simplices = lengthened(this.#simplices, (this.#dimension + 1) * count);
    this.#parents = lengthened(this.#parents, count);
    this.#markings = lengthened(this.#markings, count);
    this.#generations = lengthened(this.#generations, count);
  }
}
